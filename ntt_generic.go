package ntt

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/transform"
)

// These are the pure-Go kernels, and the twins that all others are tested against.
// Package transform states the ranges, order and aliasing of each.

var (
	genericButterflies = &transform.Butterflies{
		Arithmetic: arith.Scalar62, Lanes: 1, Step: 1, Tail: 4, Grain: 4,
		Forward2: forward2Generic[below4p], Forward4: forward4Generic[below4p],
		Inverse2: inverse2Generic, Inverse4: inverse4Generic[below4p], MulTwiddles: mulTwiddlesGeneric,
	}
	genericProducts = &transform.ProductKernels{
		Butterflies: genericButterflies, Degree: 1,
		Spectrum: forwardLastGeneric, Multiply: multiplyGeneric, Fold: foldGeneric, Unfold: unfoldGeneric, UnfoldZero: unfoldZeroGeneric,
		ForwardAcross: forwardAcrossGeneric, InverseAcross: inverseAcrossGeneric,
	}
	genericPlans = &transform.PlanKernels{
		Butterflies:  genericButterflies,
		ForwardFirst: forwardAcrossGeneric, ForwardLast: forwardLastGeneric,
		InverseFirst: inverseFirstGeneric, InverseLast: inverseLastGeneric,
	}
	// The spare bit of a prime below 2^61 halves the reductions.
	generic61Plans = &transform.PlanKernels{
		Butterflies: &transform.Butterflies{
			Arithmetic: arith.Scalar61, Lanes: 1, Step: 1, Tail: 4, Grain: 4,
			Forward2: forward2Generic[below8p], Forward4: forward4Generic[below8p],
			Inverse2: inverse2Generic, Inverse4: inverse4Generic[below8p], MulTwiddles: mulTwiddlesGeneric,
		},
		ForwardFirst: forwardFirstGeneric61, ForwardLast: forwardLastGeneric61,
		InverseFirst: inverseFirstGeneric, InverseLast: inverseLastGeneric,
	}
)

// rows2 and rows4 return the first count columns of a block's rows.

func rows2(a []uint64, stride, count int) (x, y []uint64) { return a[:count], a[stride:][:count] }

func rows4(a []uint64, stride, count int) (r0, r1, r2, r3 []uint64) {
	return a[:count], a[stride:][:count], a[2*stride:][:count], a[3*stride:][:count]
}

func forward2Generic[H headroom](a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	var room H
	m, quarter := c.Scalar(), c.P
	if len(room) == 8 {
		quarter = c.TwiceP
	}
	for b, form := range w[node:][:blocks] {
		w := m.Factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i], y[i] = plusAndMinus(toMiddle(x[i], quarter), m.Signed(y[i], w))
		}
	}
}

// forward4Generic reduces before each layer, or with room for 8p before the first.
func forward4Generic[H headroom](a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	var room H
	m, quarter := c.Scalar(), c.P
	if len(room) == 8 {
		quarter = c.TwiceP
	}
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.Factor(form), m.Factor(w[2*(node+b)]), m.Factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x1, x3 := plusAndMinus(toMiddle(r1[i], quarter), m.Signed(r3[i], w1))
			x0, x2 := plusAndMinus(toMiddle(r0[i], quarter), m.Signed(r2[i], w1))
			if len(room) == 4 {
				x0, x2 = toMiddle(x0, quarter), toMiddle(x2, quarter)
			}
			r0[i], r1[i] = plusAndMinus(x0, m.Signed(x1, w2))
			r2[i], r3[i] = plusAndMinus(x2, m.Signed(x3, w3))
		}
	}
}

func inverse2Generic(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	m, twiceP := c.Scalar(), c.TwiceP
	for b, form := range w[node:][:blocks] {
		w := m.Factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			sum, gap := sumAndGap(x[i], y[i], twiceP)
			x[i], y[i] = sum, m.Lazy(gap, w)
		}
	}
}

// inverse4Generic leaves the first layer's products signed, as the second only
// adds and subtracts them.
func inverse4Generic[H headroom](a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	var room H
	m, twiceP := c.Scalar(), c.TwiceP
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.Factor(form), m.Factor(w[2*(node+b)]), m.Factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			var x0, x1, x2, x3 uint64
			if len(room) == 8 {
				x0, x1, x2, x3 = r0[i]+r1[i], r0[i]-r1[i]+twiceP, r2[i]+r3[i], r2[i]-r3[i]+twiceP
				x0, x2 = sumAndGap(x0, x2, 2*twiceP)
				x0 = arith.Below(x0, twiceP)
			} else {
				x0, x1 = sumAndGap(r0[i], r1[i], twiceP)
				x2, x3 = sumAndGap(r2[i], r3[i], twiceP)
				x0, x2 = sumAndGap(x0, x2, twiceP)
			}
			r0[i], r2[i] = x0, m.Lazy(x2, w1)
			x1, x3 = m.Signed(x1, w2), m.Signed(x3, w3)
			r1[i], r3[i] = arith.NonNegative(x1+x3, twiceP), m.Lazy(x1-x3+twiceP, w1)
		}
	}
}

func forwardAcrossGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	forward4Generic[below4p](dst, dstStride, count, 1, w, node, c)
}

func inverseAcrossGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	inverse4Generic[below4p](dst, dstStride, count, 1, w, node, c)
}

func inverseLastGeneric(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	m, twiceP := c.Scalar(), c.TwiceP
	w1, w2, w3, scaledW1, scale := w[node], w[2*node], w[2*node+1], w[2*node+2], w[2*node+3]
	r0, r1, r2, r3 := rows4(dst, dstStride, count)
	for i := range r0 {
		x0, x1 := arith.Below(r0[i]+r1[i], twiceP), m.Mul(r0[i]-r1[i]+twiceP, w2)
		x2, x3 := arith.Below(r2[i]+r3[i], twiceP), m.Mul(r2[i]-r3[i]+twiceP, w3)
		r0[i], r2[i] = m.Mul(x0+x2, scale), m.Mul(x0-x2+twiceP, scaledW1)
		r1[i], r3[i] = arith.Below(x1+x3, m.P), m.Mul(x1-x3+m.P, w1)
	}
}

// forwardFirstGeneric61 starts below 4p, and so needs no reduction.
func forwardFirstGeneric61(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	m, twiceP := c.Scalar(), c.TwiceP
	w1, w2, w3 := m.Factor(w[node]), m.Factor(w[2*node]), m.Factor(w[2*node+1])
	r0, r1, r2, r3 := rows4(dst, dstStride, count)
	for i := range r0 {
		x1, x3 := plusAndMinus(r1[i]+twiceP, m.Signed(r3[i], w1))
		x0, x2 := plusAndMinus(r0[i]+twiceP, m.Signed(r2[i], w1))
		r0[i], r1[i] = plusAndMinus(x0, m.Signed(x1, w2))
		r2[i], r3[i] = plusAndMinus(x2, m.Signed(x3, w3))
	}
}

// forwardLastGeneric also serves as the spectrum kernel. Its last layer works
// on full residues, which takes fewer steps than reducing afterwards.
func forwardLastGeneric(a, _, w []uint64, node int, c *arith.Constants) {
	m, twiceP := c.Scalar(), c.TwiceP
	for i, form := range w[node:][:len(a)/4] {
		w1 := m.Factor(form)
		x, children := (*[4]uint64)(a[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x2 := plusAndMinus(toMiddle(x[0], m.P), m.Signed(x[2], w1))
		x1, x3 := plusAndMinus(toMiddle(x[1], m.P), m.Signed(x[3], w1))
		x0, x1 = arith.Below(arith.Below(x0, twiceP), m.P), m.Mul(x1, children[0])
		x[0], x[1] = arith.Below(x0+x1, m.P), arith.NonNegative(x0-x1, m.P)
		x2, x3 = arith.Below(arith.Below(x2, twiceP), m.P), m.Mul(x3, children[1])
		x[2], x[3] = arith.Below(x2+x3, m.P), arith.NonNegative(x2-x3, m.P)
	}
}

// forwardLastGeneric61 reduces the one value that is never multiplied at the
// start, and adds only full residues to it.
func forwardLastGeneric61(a, _, w []uint64, node int, c *arith.Constants) {
	m, twiceP := c.Scalar(), c.TwiceP
	for i, w1 := range w[node:][:len(a)/4] {
		x, children := (*[4]uint64)(a[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x1, x3 := plusAndMinus(toMiddle(x[1], twiceP), m.Signed(x[3], m.Factor(w1)))
		x0, x2 := arith.Below(arith.Below(arith.Below(x[0], 2*twiceP), twiceP), m.P), m.Mul(x[2], w1)
		x0, x2 = arith.Below(x0+x2, m.P), arith.NonNegative(x0-x2, m.P)
		x1, x3 = m.Mul(x1, children[0]), m.Mul(x3, children[1])
		x[0], x[1] = arith.Below(x0+x1, m.P), arith.NonNegative(x0-x1, m.P)
		x[2], x[3] = arith.Below(x2+x3, m.P), arith.NonNegative(x2-x3, m.P)
	}
}

func inverseFirstGeneric(a, b, w []uint64, node int, c *arith.Constants) {
	m, twiceP := c.Scalar(), c.TwiceP
	for i, form := range w[node:][:len(a)/4] {
		w1 := m.Factor(form)
		z, x, children := (*[4]uint64)(a[4*i:]), (*[4]uint64)(b[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x1 := sumAndGap(x[0], x[1], twiceP)
		x2, x3 := sumAndGap(x[2], x[3], twiceP)
		x1, x3 = m.Signed(x1, m.Factor(children[0])), m.Signed(x3, m.Factor(children[1]))
		x0, x2 = sumAndGap(x0, x2, twiceP)
		z[0], z[2] = x0, m.Lazy(x2, w1)
		z[1], z[3] = arith.NonNegative(x1+x3, twiceP), m.Lazy(x1-x3+twiceP, w1)
	}
}

func multiplyGeneric(a, b, w []uint64, node int, _ []uint64, _, _ int, c *arith.Constants) {
	b, m := b[:len(a)], c.Scalar()
	for i := range a {
		a[i] = m.Mul(a[i], b[i])
	}
	inverseFirstGeneric(a, a, w, node, c)
}

func foldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	m := c.Scalar()
	for b, form := range w[node:][:blocks] {
		w := m.Factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i] = m.Lazy(x[i]+m.Lazy(y[i], w), m.Factor(c.Half[0]))
		}
	}
}

func unfoldGeneric(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	m, twiceP := c.Scalar(), c.TwiceP
	for b, form := range w[node:][:blocks] {
		w := m.Factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			y[i] = arith.NonNegative(x[i]-m.Lazy(y[i], w), twiceP)
			x[i] = arith.Below(x[i]+y[i], twiceP)
		}
	}
}

func unfoldZeroGeneric(a []uint64, stride, count, blocks int, _ []uint64, _ int, c *arith.Constants) {
	for b := range blocks {
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i], y[i] = arith.Below(2*x[i], c.TwiceP), x[i]
		}
	}
}

func mulTwiddlesGeneric(dst []uint64, at int, src []uint64, count int, by arith.Twiddle, c *arith.Constants) {
	c.Scalar().Scale(dst[at:][:count], src, by[0])
}
