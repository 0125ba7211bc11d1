package crt

import "github.com/ntt/ntt/internal/words"

// Pack fills dst with the residues, modulo one of the primes, of coefficients of
// width limbs each. It returns how many it wrote, a multiple of Unit, and prefetches
// the limbs that lie ahead coefficients further on.
func (c *Converter) Pack(w *Workspace, dst, limbs []uint64, prime, width, ahead int) int {
	unit, used := Unit*width, 0
	for len(limbs) >= unit {
		n := min(len(limbs)&-unit, words.PerCall)
		c.pack(dst[used:], limbs[:n], prime, width, ahead)
		limbs, used = limbs[n:], used+n>>(width-1)
	}
	if len(limbs) > 0 {
		padded := w.even[:unit]
		clear(padded[copy(padded, limbs):])
		c.pack(dst[used:], padded, prime, width, ahead)
		used += Unit
	}
	return used
}

// pack is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (c *Converter) pack(dst, limbs []uint64, prime, width, ahead int) {
	c.kernels.Pack[width](dst[:len(limbs)>>(width-1)], limbs, ahead*width, &c.constants[prime])
}
