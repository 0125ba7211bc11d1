package crt

import "github.com/ntt/ntt/internal/words"

// Pack writes the residues, modulo one of the primes, of coefficients of width limbs
// each to dst, from index at on. Those in its lower half also go to its upper half. It
// returns the index after the last, a multiple of Unit, and prefetches the limbs that
// lie ahead coefficients further on.
func (c *Converter) Pack(w *Workspace, dst []uint64, at int, limbs []uint64, prime, width, ahead int) int {
	unit, half := Unit*width, len(dst)/2
	for len(limbs) > 0 {
		n, mirror := min(len(limbs)&-unit, words.PerCall), at
		if n == 0 {
			padded := w.even[:unit]
			clear(padded[copy(padded, limbs):])
			n, limbs = unit, padded
		}
		if at < half {
			n, mirror = min(n, (half-at)*width), at+half
		}
		c.pack(dst[at:], dst[mirror:], limbs[:n], prime, width, ahead)
		limbs, at = limbs[n:], at+n>>(width-1)
	}
	return at
}

// pack is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (c *Converter) pack(dst, mirror, limbs []uint64, prime, width, ahead int) {
	n := len(limbs) >> (width - 1)
	c.kernels.Pack[width](dst[:n], mirror[:n], limbs, ahead*width, &c.constants[prime])
}
