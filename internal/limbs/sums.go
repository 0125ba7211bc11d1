package limbs

import (
	"math/bits"

	"github.com/ntt/ntt/internal/words"
)

// maxCarryLimbs keeps a call of a carryKernel to some microseconds.
const maxCarryLimbs = 1 << 13

// Add sets z = x + y and returns the carry. y may be shorter than x, which
// is as long as z. z may be x or y.
func (k *Kernels) Add(z, x, y []uint64) uint64 {
	carry := k.add.run(z[:len(y)], x, y, 0)
	words.CopyUnlessSame(z[len(y):], x[len(y):])
	return Carry(z[len(y):], carry)
}

// Sub is like Add, for z = x - y.
func (k *Kernels) Sub(z, x, y []uint64) uint64 {
	borrow := k.sub.run(z[:len(y)], x, y, 0)
	words.CopyUnlessSame(z[len(y):], x[len(y):])
	return Borrow(z[len(y):], borrow)
}

// AddInto adds x to z, which is at least as long, and returns the carry out.
func (k *Kernels) AddInto(z, x []uint64) uint64 { return k.Add(z, z, x) }

// run applies the kernel to len(z) limbs, in calls of bounded length.
func (kernel carryKernel) run(z, x, y []uint64, carry uint64) uint64 {
	for len(z) > maxCarryLimbs {
		carry = kernel.run(z[:maxCarryLimbs], x, y, carry) // for its stack check
		z, x, y = z[maxCarryLimbs:], x[maxCarryLimbs:], y[maxCarryLimbs:]
	}
	return kernel(z, x[:len(z)], y[:len(z)], carry)
}

// Carry adds a word to z, and returns the carry out.
func Carry(z []uint64, carry uint64) uint64 {
	for i := 0; carry != 0 && i < len(z); i++ {
		z[i], carry = bits.Add64(z[i], carry, 0)
	}
	return carry
}

// Borrow subtracts a word from z, and returns the borrow out.
func Borrow(z []uint64, borrow uint64) uint64 {
	for i := 0; borrow != 0 && i < len(z); i++ {
		z[i], borrow = bits.Sub64(z[i], borrow, 0)
	}
	return borrow
}

// AddWrapped adds x, which is no longer than z, modulo 2^(64*len(z)) - 1, and
// reduces fully.
func (k *Kernels) AddWrapped(z, x []uint64) {
	// After a carry out, z is at most the modulus less 1, and takes the carry.
	Carry(z, k.AddInto(z, x))
	for _, limb := range z {
		if limb != 1<<64-1 {
			return
		}
	}
	words.Clear(z)
}
