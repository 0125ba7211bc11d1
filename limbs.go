package ntt

import "math/bits"

// limbKernels is a back end's arithmetic on little-endian limbs.
type limbKernels struct {
	// add sets z = x + y + carry, and sub sets z = x - y - carry. Each returns
	// the carry out; carries are 0 or 1. The lengths are equal, and z may be x
	// or y. A call cannot be preempted: addLimbs and subLimbs take any length.
	add, sub carryKernel

	// mul sets z = x*y, for len(x) >= len(y) >= 1, and sqr sets z = x*x. z has
	// the product's full length and overlaps no operand. A call cannot be
	// preempted: mulSchoolbook takes any lengths.
	mul func(z, x, y []uint64)
	sqr func(z, x []uint64)
	// The largest len(y) and len(x)*len(y) for mul, and len(x) for sqr.
	// maxArea is at least the square of maxShort.
	maxShort, maxArea, maxSqr int

	// Karatsuba's method takes over from these lengths of the shorter operand,
	// each at least 2: in a product of like lengths, in one whose longer operand
	// must be sliced, and in a square.
	karatsubaMul, karatsubaSliced, karatsubaSqr int
}

type carryKernel func(z, x, y []uint64, carry uint64) uint64

// maxCarryLimbs keeps a call of a carryKernel to some microseconds.
const maxCarryLimbs = 1 << 13

// addLimbs sets z = x + y and returns the carry. y may be shorter than x, which
// is as long as z. z may be x or y.
func addLimbs(z, x, y []uint64) uint64 {
	carry := active.limbs.add.run(z[:len(y)], x, y, 0)
	i := len(y)
	for ; carry != 0 && i < len(z); i++ {
		z[i], carry = bits.Add64(x[i], 0, carry)
	}
	copyUnlessSame(z[i:], x[i:])
	return carry
}

// subLimbs is like addLimbs, for z = x - y.
func subLimbs(z, x, y []uint64) uint64 {
	borrow := active.limbs.sub.run(z[:len(y)], x, y, 0)
	i := len(y)
	for ; borrow != 0 && i < len(z); i++ {
		z[i], borrow = bits.Sub64(x[i], 0, borrow)
	}
	copyUnlessSame(z[i:], x[i:])
	return borrow
}

// addInto adds x to z, which is at least as long, and returns the carry out.
func addInto(z, x []uint64) uint64 { return addLimbs(z, z, x) }

// run applies the kernel to len(z) limbs, in calls of bounded length.
func (kernel carryKernel) run(z, x, y []uint64, carry uint64) uint64 {
	for len(z) > maxCarryLimbs {
		carry = kernel.run(z[:maxCarryLimbs], x, y, carry) // for its stack check
		z, x, y = z[maxCarryLimbs:], x[maxCarryLimbs:], y[maxCarryLimbs:]
	}
	return kernel(z, x[:len(z)], y[:len(z)], carry)
}

func copyUnlessSame(z, x []uint64) {
	if len(z) > 0 && !sameLimbs(z, x) {
		copy(z, x)
	}
}

// sameLimbs reports whether x, which is not empty, and y are the same slice.
func sameLimbs(x, y []uint64) bool { return len(x) == len(y) && &x[0] == &y[0] }
