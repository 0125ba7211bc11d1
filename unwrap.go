package ntt

import "github.com/ntt/ntt/internal/scratch"

// A product that is only a little longer than a power of two h is cheaper as
// two: a cyclic one of length h, in which the excess wraps around onto the
// start, and a short one that tells what the start should have been.

// wrapPoint returns h if that is the way to a result of n words from operands
// of xLen >= yLen, and otherwise zero.
func wrapPoint(n, xLen, yLen int) int {
	const least, share = 2048, 6 // measured: elsewhere truncation wins
	h := 1 << log2(n)
	if h < least || n == h || n-h > h/share || xLen > h || xLen/4 > yLen {
		return 0
	}
	return h
}

// unwrap sets z = x*y, given their wrapped product w in z[:h]. With B = 2^64 and
// e = len(z)-h, x*y is w + t*(B^h - 1) for some t < B^e, and so t = w - x*y
// modulo B^e.
func (m Multiplier) unwrap(z, x, y []uint64, h int) {
	w, t := z[:h], z[h:]
	low := scratch.Get(2 * len(t))
	m.mul(low.Words, x[:len(t)], y[:len(t)])
	subLimbs(t, w[:len(t)], low.Words[:len(t)])
	copyWords(low.Words, t)
	subLimbs(z, z, low.Words[:len(t)])
	low.Release()
}

// runUnwrapping runs a polynomial product, whose layout is cyclic with fewer
// coefficients than z.
func (p product) runUnwrapping(m Multiplier) {
	z, excess := p.z, len(p.z)-p.size
	p.z = z[:p.size]
	p.run()
	low := scratch.Get(2*excess - 1)
	m.mulPoly(low.Words, p.x[:excess], p.y[:excess], p.ring.q)
	for i, c := range low.Words[:excess] {
		z[i], z[p.size+i] = c, subMod(z[i], c, p.ring.q)
	}
	low.Release()
}
