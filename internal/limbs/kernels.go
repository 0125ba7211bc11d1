// Package limbs is arithmetic on little-endian limbs: sums, differences, and
// products by schoolbook and by Karatsuba's method.
package limbs

import "github.com/ntt/ntt/internal/isa"

// Kernels is a back end's arithmetic on little-endian limbs.
type Kernels struct {
	// add sets z = x + y + carry, and sub sets z = x - y - carry. Each returns
	// the carry out; carries are 0 or 1. The lengths are equal, and z may be x
	// or y. A call cannot be preempted: Add and Sub take any length.
	add, sub carryKernel

	// mul sets z = x*y, for len(x) >= len(y) >= 1, and sqr sets z = x*x. z has
	// the product's full length and overlaps no operand. A call cannot be
	// preempted: Schoolbook takes any lengths.
	mul func(z, x, y []uint64)
	sqr func(z, x []uint64)
	// stopsEarly says that mul also takes a z that is cut short, but not to nothing. It
	// gets those limbs right, and may spoil the rest of the product's.
	stopsEarly bool
	// The largest len(y) and len(x)*len(y) for mul, and len(x) for sqr.
	// maxArea is at least the square of maxShort, and maxSqr at least maxShort.
	maxShort, maxArea, maxSqr int

	// Karatsuba's method takes over from these lengths of the shorter operand,
	// each at least 2: in a product of like lengths, in one whose longer operand
	// must be sliced, and in a square.
	karatsubaMul, karatsubaSliced, karatsubaSqr int
}

type carryKernel func(z, x, y []uint64, carry uint64) uint64

// For returns the kernels of an instruction set.
func For(set isa.Set) *Kernels {
	if k := nativeKernels(set); k != nil {
		return k
	}
	return generic
}
