package ntt

import (
	"math/bits"
	"runtime"
)

// genericKernels is the pure-Go back end, and the reference for all others.
// Its butterflies are Montgomery's with Harvey's lazy reduction: values stay
// below 4p going forward and below 2p going back.
var genericKernels = &kernels{
	arithmetic: scalarMontgomery,
	ranges:     ranges{forward: 4, inverse: 2, spectrum: 1},
	lanes:      1, step: 1, tail: 4, grain: 4,

	forward2: forward2Generic, forward4: forward4Generic,
	inverse2: inverse2Generic, inverse4: inverse4Generic,
	forwardFirst: forwardAcrossGeneric, forwardLast: forwardLastGeneric,
	inverseFirst: inverseFirstGeneric, inverseLast: inverseLastGeneric,
	spectrum: forwardLastGeneric, multiply: multiplyGeneric,
	forwardAcross: forwardAcrossGeneric, inverseAcross: inverseAcrossGeneric,
	fold: foldGeneric, unfold: unfoldGeneric, mulTwiddles: mulTwiddlesGeneric,

	pack:   [...]packKernel{1: pack1Generic, 2: pack2Generic},
	digit:  digitKernelsGeneric(),
	spread: [...]spreadKernel{1: spread1Generic, 2: spread2Generic},

	add: addGeneric, sub: subGeneric, neg: negGeneric,
	mul: mulGeneric, mulAdd: mulAddGeneric, mulMontgomery: mulMontgomeryGeneric,
	scale: scaleGeneric, reduce: reduceGeneric, scaleAdd: scaleAddGeneric,
}

// scalar returns the arithmetic of the pure-Go kernels. Their twiddles are
// Montgomery forms.
func (c *constants) scalar() montgomery {
	return montgomery{p: c.p, inverseP: c.inverseP, rSquared: c.rSquared}
}

// A factor is a twiddle that is ready for many products.
type factor struct{ form, overP uint64 }

func (m montgomery) factor(form uint64) factor { return factor{form, form * m.inverseP} }

// halves returns the high words of x*w and of the multiple of p that has the
// same low word, for any word x. Both are below p.
func (m montgomery) halves(x uint64, w factor) (high, excess uint64) {
	high, low := bits.Mul64(x, w.form)
	if runtime.GOARCH == "amd64" {
		low *= m.inverseP // low came free, and registers are scarce
	} else {
		low = x * w.overP
	}
	excess, _ = bits.Mul64(low, m.p)
	return
}

// signed returns x*w/R in (-p, p).
func (m montgomery) signed(x uint64, w factor) uint64 {
	high, excess := m.halves(x, w)
	return high - excess
}

// lazy returns x*w/R in (0, 2p).
func (m montgomery) lazy(x uint64, w factor) uint64 { return m.signed(x, w) + m.p }

// sumAndDifference finishes a forward butterfly, for x < 4p and a signed
// |t| < p. It first moves x into [p, 3p).
func sumAndDifference(x, t, p uint64) (uint64, uint64) {
	x -= p
	x += 2 * p & uint64(int64(x-p)>>63)
	return x + t, x - t
}

// sumAndGap starts an inverse butterfly, for x and y below a multiple of p. It
// returns their sum below that bound, and their difference below twice that.
func sumAndGap(x, y, bound uint64) (uint64, uint64) {
	y -= bound
	return nonNegative(x+y, bound), x - y
}

// rows2 and rows4 return the first count columns of a block's rows.

func rows2(a []uint64, stride, count int) (x, y []uint64) { return a[:count], a[stride:][:count] }

func rows4(a []uint64, stride, count int) (r0, r1, r2, r3 []uint64) {
	return a[:count], a[stride:][:count], a[2*stride:][:count], a[3*stride:][:count]
}

func forward2Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m := c.scalar()
	for b, form := range w[node:][:blocks] {
		w := m.factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i], y[i] = sumAndDifference(x[i], m.signed(y[i], w), m.p)
		}
	}
}

func forward4Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m := c.scalar()
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.factor(form), m.factor(w[2*(node+b)]), m.factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x0, x2 := sumAndDifference(r0[i], m.signed(r2[i], w1), m.p)
			x1, x3 := sumAndDifference(r1[i], m.signed(r3[i], w1), m.p)
			r0[i], r1[i] = sumAndDifference(x0, m.signed(x1, w2), m.p)
			r2[i], r3[i] = sumAndDifference(x2, m.signed(x3, w3), m.p)
		}
	}
}

func inverse2Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for b, form := range w[node:][:blocks] {
		w := m.factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			sum, gap := sumAndGap(x[i], y[i], twiceP)
			x[i], y[i] = sum, m.lazy(gap, w)
		}
	}
}

// inverse4Generic leaves the first layer's products signed, as the second only
// adds and subtracts them.
func inverse4Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.factor(form), m.factor(w[2*(node+b)]), m.factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x0, x1 := sumAndGap(r0[i], r1[i], twiceP)
			x2, x3 := sumAndGap(r2[i], r3[i], twiceP)
			x0, x2 = sumAndGap(x0, x2, twiceP)
			r0[i], r2[i] = x0, m.lazy(x2, w1)
			x1, x3 = m.signed(x1, w2), m.signed(x3, w3)
			r1[i], r3[i] = nonNegative(x1+x3, twiceP), m.lazy(x1-x3+twiceP, w1)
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
	m, twiceP := c.scalar(), c.twiceP
	w1, w2, w3, scaledW1, scale := w[node], w[2*node], w[2*node+1], w[2*node+2], w[2*node+3]
	r0, r1, r2, r3 := rows4(dst, dstStride, count)
	for i := range r0 {
		x0, x1 := below(r0[i]+r1[i], twiceP), m.mul(r0[i]-r1[i]+twiceP, w2)
		x2, x3 := below(r2[i]+r3[i], twiceP), m.mul(r2[i]-r3[i]+twiceP, w3)
		r0[i], r2[i] = m.mul(x0+x2, scale), m.mul(x0-x2+twiceP, scaledW1)
		r1[i], r3[i] = below(x1+x3, m.p), m.mul(x1-x3+m.p, w1)
	}
}

// forwardLastGeneric also serves as the spectrum kernel. Its last layer works
// on full residues, which takes fewer steps than reducing afterwards.
func forwardLastGeneric(a, _, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for i, form := range w[node:][:len(a)/4] {
		w1 := m.factor(form)
		x, children := (*[4]uint64)(a[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x2 := sumAndDifference(x[0], m.signed(x[2], w1), m.p)
		x1, x3 := sumAndDifference(x[1], m.signed(x[3], w1), m.p)
		x0, x1 = below(below(x0, twiceP), m.p), m.mul(x1, children[0])
		x[0], x[1] = below(x0+x1, m.p), nonNegative(x0-x1, m.p)
		x2, x3 = below(below(x2, twiceP), m.p), m.mul(x3, children[1])
		x[2], x[3] = below(x2+x3, m.p), nonNegative(x2-x3, m.p)
	}
}

func inverseFirstGeneric(a, b, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for i, form := range w[node:][:len(a)/4] {
		w1 := m.factor(form)
		z, x, children := (*[4]uint64)(a[4*i:]), (*[4]uint64)(b[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x1 := x[0]+x[1], m.signed(x[0]-x[1]+m.p, m.factor(children[0]))
		x2, x3 := x[2]+x[3], m.signed(x[2]-x[3]+m.p, m.factor(children[1]))
		x0, x2 = sumAndGap(x0, x2, twiceP)
		z[0], z[2] = x0, m.lazy(x2, w1)
		z[1], z[3] = nonNegative(x1+x3, twiceP), m.lazy(x1-x3+twiceP, w1)
	}
}

func multiplyGeneric(a, b, w []uint64, node int, c *constants) {
	mulMontgomeryGeneric(a, a, b, c)
	inverseFirstGeneric(a, a, w, node, c)
}

func foldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m := c.scalar()
	for b, form := range w[node:][:blocks] {
		w := m.factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i] = m.lazy(x[i]+m.lazy(y[i], w), m.factor(c.half[0]))
		}
	}
}

func unfoldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for b, form := range w[node:][:blocks] {
		w := m.factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			y[i] = nonNegative(x[i]-m.lazy(y[i], w), twiceP)
			x[i] = below(x[i]+y[i], twiceP)
		}
	}
}

func mulTwiddlesGeneric(dst []uint64, at int, src []uint64, count int, by twiddle, c *constants) {
	scaleGeneric(dst[at:][:count], src, by, c)
}
