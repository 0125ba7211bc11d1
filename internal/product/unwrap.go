package product

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/words"
)

// runUnwrapping makes a product that is a little longer than h from two: a cyclic
// one of length h, in which the excess wraps around onto the start, and a short one
// that tells what the start should have been. The short one goes first, and waits
// in the place of the excess.
func (c call) runUnwrapping(j *job, h int) {
	z, excess := j.z, len(j.z)-h
	wrapped, top := z[:h], z[h:]
	j.z = wrapped
	if j.result == polynomial {
		c.mulPoly(z[:2*excess-1], j.x[:excess], j.y[:excess], j.reducer.Q)
		words.Copy(top, z[:excess])
		j.run()
		for i, low := range top {
			z[i], top[i] = low, arith.SubMod(z[i], low, j.reducer.Q)
		}
		return
	}
	c.lowProduct(z, j.x, j.y, h)
	j.result = wrappedInteger
	j.run()
	// With B = 2^64, x*y is wrapped + t*(B^h - 1) for some t < B^excess, and so
	// t = wrapped - x*y modulo B^excess.
	c.limbs.Sub(top, wrapped[:excess], top)
	limbs.Borrow(z[excess:], c.limbs.Sub(z[:excess], z[:excess], top))
}

// lowProduct sets z[h:] to the lowest limbs of x*y, and spoils the rest of z. They
// number at most h/2.
func (c call) lowProduct(z, x, y []uint64, h int) {
	excess := len(z) - h
	if c.method == FFT {
		c.method = Auto
	}
	c.mul(z[:2*excess], x[:min(excess, len(x))], y[:min(excess, len(y))])
	words.Copy(z[h:], z[:excess])
}
