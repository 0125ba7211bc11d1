package poly

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt/poly/internal/residue"
)

// smallInts is the arithmetic of integers that must fit an int64.
type smallInts struct{}

func (smallInts) Product(l layout, x, y []int64) ([]int64, error) {
	if p := l.alongAxes(func(uint64) int { return 1 }); p != nil {
		return convolveExactly(x, y, p.Order, func(r residue.Ring, x, y []uint64) []uint64 {
			p.Convolve(r, x, y)
			return x
		})
	}
	return convolveExactly(x, y, 1, func(r residue.Ring, x, y []uint64) []uint64 { return mulPadded(l, x, y, r) })
}

func (smallInts) XOR(x, y []int64) ([]int64, error) {
	return convolveExactly(x, y, 1, func(r residue.Ring, x, y []uint64) []uint64 { return xorOdd(r.Modulus(), x, y) })
}

// Hadamard reports any overflow on the way: each value is half the sum or half
// the difference of two in the next level, so one of those overflows too.
func (smallInts) Hadamard(x []int64) ([]int64, error) {
	z := slices.Clone(x)
	var overflow int64 // in the sign bit
	transform(z, func(z []int64, half int) {
		var signs int64
		for i := 0; i < len(z); i = nextPair(i, half) {
			a, b := z[i], z[i+half]
			z[i], z[i+half] = a+b, a-b
			signs |= (a^(a+b))&^(a^b) | (a^(a-b))&(a^b)
		}
		overflow |= signs
	})
	if overflow < 0 {
		return nil, fmt.Errorf("%w in the Walsh-Hadamard transform", ErrOverflow)
	}
	return z, nil
}

// InverseHadamard halves at every level, and so cannot overflow.
func (smallInts) InverseHadamard(x []int64) ([]int64, error) {
	z := slices.Clone(x)
	var odd int64 // in the lowest bit
	transform(z, func(z []int64, half int) {
		var parities int64
		for i := 0; i < len(z); i = nextPair(i, half) {
			a, b := z[i], z[i+half]
			z[i], z[i+half] = a>>1+b>>1+a&1, a>>1-b>>1
			parities |= a ^ b
		}
		odd |= parities
	})
	if odd&1 != 0 {
		return nil, errIndivisible(len(x))
	}
	return z, nil
}
