package ntt

import "unsafe"

// overlap reports whether x and y share any word.
func overlap(x, y []uint64) bool {
	return len(x) > 0 && len(y) > 0 &&
		uintptr(unsafe.Pointer(&x[0])) <= uintptr(unsafe.Pointer(&y[len(y)-1])) &&
		uintptr(unsafe.Pointer(&y[0])) <= uintptr(unsafe.Pointer(&x[len(x)-1]))
}

// overlapInexactly reports whether x and y, of one length, share some words but not all.
func overlapInexactly(x, y []uint64) bool { return overlap(x, y) && &x[0] != &y[0] }

// trim drops the leading zero limbs of x.
func trim(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// The built-in clear and copy cannot be preempted either. These two recurse on
// halves, since a garbage collection can stop us at a Go call.

func clearWords(z []uint64) {
	if half := len(z) / 2; half > 4*callWords {
		clearWords(z[:half])
		clearWords(z[half:])
		return
	}
	clear(z)
}

// copyWords copies x to z, which is at least as long and does not overlap it.
func copyWords(z, x []uint64) {
	if half := len(x) / 2; half > 4*callWords {
		copyWords(z, x[:half])
		copyWords(z[half:], x[half:])
		return
	}
	copy(z, x)
}

// take cuts n words off the front of an arena.
func take(arena *[]uint64, n int) []uint64 {
	words := (*arena)[:n:n]
	*arena = (*arena)[n:]
	return words
}
