package axes

import (
	"slices"

	"github.com/ntt/ntt/internal/modular"
)

// powers are all those of a primitive root of unity, in order.
type powers []uint64

// at takes any exponent.
func (p powers) at(e int64) uint64 {
	if e %= int64(len(p)); e < 0 {
		e += int64(len(p))
	}
	return p[e]
}

func (c *run) powers(order int) powers {
	if p := c.roots[order]; p != nil {
		return p
	}
	p, root := make(powers, order), c.primitiveRoot(order)
	p[0] = 1
	for i := 1; i < order; i++ {
		p[i] = c.Product(p[i-1], root)
	}
	if c.roots == nil {
		c.roots = map[int]powers{}
	}
	c.roots[order] = p
	return p
}

func (c *run) primitiveRoot(order int) uint64 {
	primes := slices.Compact(factors(order))
	for base := uint64(2); ; base++ {
		root := modular.Pow(base, (c.Q-1)/uint64(order), c.Q)
		if !slices.ContainsFunc(primes, func(f int) bool { return modular.Pow(root, uint64(order/f), c.Q) == 1 }) {
			return root
		}
	}
}
