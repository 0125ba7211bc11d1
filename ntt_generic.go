package ntt

import "math/bits"

// genericKernels is the pure-Go back end, and the reference for all others.
// Its butterflies are Montgomery's with Harvey's lazy reduction: values stay
// below 4p going forward and below 2p going back.
var genericKernels = &kernels{
	arithmetic: scalarMontgomery,
	ranges:     ranges{forward: 4, inverse: 2, spectrum: 2},
	lanes:      1, step: 1, tail: 4, grain: 4,

	forward2: forward2Generic, forward4: forward4Generic,
	inverse2: inverse2Generic, inverse4: inverse4Generic,
	forwardFirst: forwardAcrossGeneric, forwardLast: forwardLastGeneric,
	inverseFirst: inverseFirstGeneric, inverseLast: inverseLastGeneric,
	spectrum: spectrumGeneric, multiply: multiplyGeneric,
	forwardAcross: forwardAcrossGeneric, inverseAcross: inverseAcrossGeneric,
	fold: foldGeneric, unfold: unfoldGeneric, mulTwiddles: mulTwiddlesGeneric,

	pack:   [...]packKernel{1: pack1Generic, 2: pack2Generic},
	digit:  digitKernelsGeneric(),
	spread: [...]spreadKernel{1: spread1Generic, 2: spread2Generic},

	add: addGeneric, sub: subGeneric, neg: negGeneric,
	mul: mulGeneric, mulAdd: mulAddGeneric, mulMontgomery: mulMontgomeryGeneric,
	scale: scaleGeneric, reduce: reduceGeneric, scaleAdd: scaleAddGeneric,
}

// A factor is a scalarMontgomery twiddle, in a shape that stays in registers.
type factor struct{ form, quotient uint64 }

func factorAt(w []uint64, node int) factor { return factor{w[node], w[len(w)/2+node]} }
func factorOf(w twiddle) factor            { return factor{w[0], w[1]} }

// signed returns x*w in (-p, p), for any word x.
func (w factor) signed(x, p uint64) uint64 {
	high, _ := bits.Mul64(x, w.form)
	excess, _ := bits.Mul64(x*w.quotient, p)
	return high - excess
}

// times returns x*w in (0, 2p), for any word x.
func (w factor) times(x, p uint64) uint64 { return w.signed(x, p) + p }

// sumAndDifference finishes a forward butterfly, for x < 4p and a signed |t| < p.
func sumAndDifference(x, t, p uint64) (uint64, uint64) {
	x = below(x, 2*p) + p
	return x + t, x - t
}

// rows4 returns the first count columns of a block's four rows.
func rows4(a []uint64, stride, count int) (r0, r1, r2, r3 []uint64) {
	return a[:count], a[stride:][:count], a[2*stride:][:count], a[3*stride:][:count]
}

func forward2Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p := c.p
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			x[i], y[i] = sumAndDifference(x[i], w.signed(y[i], p), p)
		}
	}
}

func forward4Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p := c.p
	for b := range blocks {
		j := node + b
		w1, w2, w3 := factorAt(w, j), factorAt(w, 2*j), factorAt(w, 2*j+1)
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x0, x2 := sumAndDifference(r0[i], w1.signed(r2[i], p), p)
			x1, x3 := sumAndDifference(r1[i], w1.signed(r3[i], p), p)
			r0[i], r1[i] = sumAndDifference(x0, w2.signed(x1, p), p)
			r2[i], r3[i] = sumAndDifference(x2, w3.signed(x3, p), p)
		}
	}
}

func inverse2Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p, twiceP := c.p, c.twiceP
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			x[i], y[i] = below(x[i]+y[i], twiceP), w.times(x[i]-y[i]+twiceP, p)
		}
	}
}

func inverse4Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p, twiceP := c.p, c.twiceP
	for b := range blocks {
		j := node + b
		w1, w2, w3 := factorAt(w, j), factorAt(w, 2*j), factorAt(w, 2*j+1)
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x0, x1 := below(r0[i]+r1[i], twiceP), w2.times(r0[i]-r1[i]+twiceP, p)
			x2, x3 := below(r2[i]+r3[i], twiceP), w3.times(r2[i]-r3[i]+twiceP, p)
			r0[i], r2[i] = below(x0+x2, twiceP), w1.times(x0-x2+twiceP, p)
			r1[i], r3[i] = below(x1+x3, twiceP), w1.times(x1-x3+twiceP, p)
		}
	}
}

// copyRows4 copies the first count columns of a block, unless dst is src.
func copyRows4(dst, src []uint64, dstStride, srcStride, count int) {
	for row := range 4 {
		copyUnlessSame(dst[row*dstStride:][:count], src[row*srcStride:][:count])
	}
}

func forwardAcrossGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *constants) {
	copyRows4(dst, src, dstStride, srcStride, count)
	forward4Generic(dst, dstStride, count, 1, w, node, c)
}

func inverseAcrossGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *constants) {
	copyRows4(dst, src, dstStride, srcStride, count)
	inverse4Generic(dst, dstStride, count, 1, w, node, c)
}

func inverseLastGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *constants) {
	copyRows4(dst, src, dstStride, srcStride, count)
	p, twiceP := c.p, c.twiceP
	w1, w2, w3 := factorAt(w, node), factorAt(w, 2*node), factorAt(w, 2*node+1)
	scaledW1, scale := factorAt(w, 2*node+2), factorAt(w, 2*node+3)
	r0, r1, r2, r3 := rows4(dst, dstStride, count)
	for i := range r0 {
		x0, x1 := below(r0[i]+r1[i], twiceP), w2.reduced(r0[i]-r1[i]+twiceP, p)
		x2, x3 := below(r2[i]+r3[i], twiceP), w3.reduced(r2[i]-r3[i]+twiceP, p)
		r0[i], r2[i] = scale.reduced(x0+x2, p), scaledW1.reduced(x0-x2+twiceP, p)
		r1[i], r3[i] = below(x1+x3, p), w1.reduced(x1-x3+p, p)
	}
}

func spectrumGeneric(a, _, w []uint64, node int, c *constants) {
	p, twiceP := c.p, c.twiceP
	for i := 0; i < len(a); i, node = i+4, node+1 {
		x, w1 := (*[4]uint64)(a[i:]), factorAt(w, node)
		x0, x2 := sumAndDifference(x[0], w1.signed(x[2], p), p)
		x1, x3 := sumAndDifference(x[1], w1.signed(x[3], p), p)
		x0, x1 = sumAndDifference(x0, factorAt(w, 2*node).signed(x1, p), p)
		x[0], x[1] = below(x0, twiceP), below(x1, twiceP)
		x2, x3 = sumAndDifference(x2, factorAt(w, 2*node+1).signed(x3, p), p)
		x[2], x[3] = below(x2, twiceP), below(x3, twiceP)
	}
}

func forwardLastGeneric(a, _, w []uint64, node int, c *constants) {
	spectrumGeneric(a, nil, w, node, c)
	p := c.p
	for i, x := range a {
		a[i] = below(x, p)
	}
}

// inverseFirstGeneric takes values up to 2p, and so also serves multiplyGeneric.
func inverseFirstGeneric(a, b, w []uint64, node int, c *constants) {
	p, twiceP := c.p, c.twiceP
	for i := 0; i < len(a); i, node = i+4, node+1 {
		z, x := (*[4]uint64)(a[i:]), (*[4]uint64)(b[i:])
		x0, x1 := below(x[0]+x[1], twiceP), factorAt(w, 2*node).times(x[0]-x[1]+twiceP, p)
		x2, x3 := below(x[2]+x[3], twiceP), factorAt(w, 2*node+1).times(x[2]-x[3]+twiceP, p)
		w1 := factorAt(w, node)
		z[0], z[2] = below(x0+x2, twiceP), w1.times(x0-x2+twiceP, p)
		z[1], z[3] = below(x1+x3, twiceP), w1.times(x1-x3+twiceP, p)
	}
}

func multiplyGeneric(a, b, w []uint64, node int, c *constants) {
	mulMontgomeryGeneric(a, a, b, c)
	inverseFirstGeneric(a, a, w, node, c)
}

func foldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p, half := c.p, factorOf(c.half)
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			x[i] = half.times(x[i]+w.times(y[i], p), p)
		}
	}
}

func unfoldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	p, twiceP := c.p, c.twiceP
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			y[i] = below(x[i]+twiceP-w.times(y[i], p), twiceP)
			x[i] = below(x[i]+y[i], twiceP)
		}
	}
}

func mulTwiddlesGeneric(dst []uint64, at int, src []uint64, count int, by twiddle, c *constants) {
	forms, quotients := dst[at:][:count], dst[len(dst)/2+at:][:count]
	for i, form := range src[:count] {
		forms[i] = below(factorOf(by).times(form, c.p), c.p)
		quotients[i] = forms[i] * c.inverseP
	}
}
