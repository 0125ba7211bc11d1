// Package words has what every package needs of slices of words, and of their sizes.
package words

import (
	"math/bits"
	"unsafe"
)

// A Word has 64 bits, but in package narrow and the code that serves it.
type Word interface{ uint16 | uint32 | uint64 }

// PerCall is the size of the pieces that long arrays are given to kernels in.
// Assembly cannot be preempted, and this keeps a garbage collection's wait to microseconds.
const PerCall = 1 << 12

// Same reports whether x, which is not empty, and y are the same slice.
func Same[T Word](x, y []T) bool { return len(x) == len(y) && &x[0] == &y[0] }

// Overlap reports whether x and y share any word.
func Overlap[T any](x, y []T) bool {
	return len(x) > 0 && len(y) > 0 &&
		uintptr(unsafe.Pointer(&x[0])) <= uintptr(unsafe.Pointer(&y[len(y)-1])) &&
		uintptr(unsafe.Pointer(&y[0])) <= uintptr(unsafe.Pointer(&x[len(x)-1]))
}

// OverlapInexactly reports whether x and y, of one length, share some words but not all.
func OverlapInexactly[T Word](x, y []T) bool { return Overlap(x, y) && &x[0] != &y[0] }

// Trim drops the leading zero limbs of x.
func Trim(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// The built-in clear and copy cannot be preempted either. These two recurse on
// halves, since a garbage collection can stop us at a Go call.

// Clear sets z to zeros.
func Clear[T Word](z []T) {
	if half := len(z) / 2; half > 4*PerCall {
		Clear(z[:half])
		Clear(z[half:])
		return
	}
	clear(z)
}

// Copy copies x to z, which is at least as long and does not overlap it.
func Copy[T Word](z, x []T) {
	if half := len(x) / 2; half > 4*PerCall {
		Copy(z, x[:half])
		Copy(z[half:], x[half:])
		return
	}
	copy(z, x)
}

// Take cuts n words off the front of an arena.
func Take(arena *[]uint64, n int) []uint64 {
	words := (*arena)[:n:n]
	*arena = (*arena)[n:]
	return words
}

// CopyUnlessSame copies x to z, which is as long, unless they are the same slice.
func CopyUnlessSame[T Word](z, x []T) {
	if len(z) > 0 && !Same(z, x) {
		Copy(z, x)
	}
}

// MulAdd returns x*y + c.
func MulAdd(x, y, c uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c = bits.Add64(lo, c, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
}
