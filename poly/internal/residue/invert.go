package residue

import (
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// Reciprocal returns 1/a. Q must be prime, and a not zero.
func (r Ring) Reciprocal(a uint64) uint64 {
	if a == 1 {
		return 1
	}
	return modular.Inverse(a, r.Q)
}

// Invert replaces each element of z by its reciprocal, at three products apiece:
// 1/a and 1/b are b and a times 1/(ab).
func (r Ring) Invert(z []uint64) {
	buffer := scratch.Get(len(z) + 64)
	defer buffer.Release()
	r.invert(z, buffer.Words)
}

func (r Ring) invert(z, room []uint64) {
	if len(z) <= 1 {
		for i, a := range z {
			z[i] = r.Reciprocal(a)
		}
		return
	}
	half := len(z) / 2
	a, odd, b := z[:half], z[half:len(z)-half], z[len(z)-half:]
	products := words.Take(&room, len(z)-half)
	r.Mul(products[:half], a, b)
	copy(products[half:], odd)
	r.invert(products, room)
	copy(odd, products[half:])
	r.Mul(b, b, products)
	r.Mul(products[:half], a, products)
	words.Copy(a, b)
	words.Copy(b, products[:half])
}
