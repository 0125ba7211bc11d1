package transform

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/words"
)

// The plain transform reduces fully after every step, so it needs no spare bits and
// serves primes up to 2^64. Its twiddles are Montgomery forms.

// PlainKernels run it from 16 points up. They are the twins of Goldilocks' kernels.
var PlainKernels = &PlanKernels{
	Butterflies: &Butterflies{
		Arithmetic: arith.Scalar64, Lanes: 1, Step: 1, Tail: 4, Grain: 4,
		Forward2: forward2Plain, Forward4: forward4Plain, Inverse2: inverse2Plain, Inverse4: inverse4Plain,
		MulTwiddles: func(dst []uint64, at int, src []uint64, count int, by arith.Twiddle, c *arith.Constants) {
			c.Scalar().Scale(dst[at:][:count], src, by[0])
		},
	},
	ForwardFirst: forwardFirstPlain, ForwardLast: forwardLastPlain,
	InverseFirst: inverseFirstPlain, InverseLast: inverseLastPlain,
}

func sumAndDifference(x, t, p uint64) (uint64, uint64) {
	return arith.AddMod(x, t, p), arith.SubMod(x, t, p)
}

// forwardRows and inverseRows run the butterflies of one twiddle between two rows.

func forwardRows(x, y []uint64, w uint64, m arith.Montgomery) {
	y = y[:len(x)]
	for i := range x {
		x[i], y[i] = sumAndDifference(x[i], m.Mul(y[i], w), m.P)
	}
}

func inverseRows(x, y []uint64, w uint64, m arith.Montgomery) {
	y = y[:len(x)]
	for i := range x {
		x[i], y[i] = arith.AddMod(x[i], y[i], m.P), m.Mul(arith.SubMod(x[i], y[i], m.P), w)
	}
}

func forward2Plain(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	for b, form := range w[node:][:blocks] {
		forwardRows(a[2*b*stride:][:count], a[(2*b+1)*stride:], form, c.Scalar())
	}
}

func inverse2Plain(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	for b, form := range w[node:][:blocks] {
		inverseRows(a[2*b*stride:][:count], a[(2*b+1)*stride:], form, c.Scalar())
	}
}

func forward4Plain(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	forward2Plain(a, 2*stride, count, blocks, w, node, c)
	forward2Plain(a[stride:], 2*stride, count, blocks, w, node, c)
	forward2Plain(a, stride, count, 2*blocks, w, 2*node, c)
}

func inverse4Plain(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
	inverse2Plain(a, stride, count, 2*blocks, w, 2*node, c)
	inverse2Plain(a, 2*stride, count, blocks, w, node, c)
	inverse2Plain(a[stride:], 2*stride, count, blocks, w, node, c)
}

func forwardFirstPlain(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	CopyRows(dst, src, dstStride, srcStride, count)
	forward4Plain(dst, dstStride, count, 1, w, node, c)
}

func inverseLastPlain(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *arith.Constants) {
	CopyRows(dst, src, dstStride, srcStride, count)
	inverse2Plain(dst, dstStride, count, 2, w, 2*node, c)
	inverse2Plain(dst, 2*dstStride, count, 1, w, 2*node+2, c)
	inverse2Plain(dst[dstStride:], 2*dstStride, count, 1, w, node, c)
	c.Scalar().Scale(dst[:count], dst, w[2*node+3])
}

// CopyRows copies the first count columns of a block of four rows, unless dst is src.
func CopyRows[T words.Word](dst, src []T, dstStride, srcStride, count int) {
	for row := range 4 {
		words.CopyUnlessSame(dst[row*dstStride:][:count], src[row*srcStride:][:count])
	}
}

func forwardLastPlain(a, _, w []uint64, node int, c *arith.Constants) {
	m := c.Scalar()
	for i, form := range w[node:][:len(a)/4] {
		x, children := (*[4]uint64)(a[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x2 := sumAndDifference(x[0], m.Mul(x[2], form), m.P)
		x1, x3 := sumAndDifference(x[1], m.Mul(x[3], form), m.P)
		x[0], x[1] = sumAndDifference(x0, m.Mul(x1, children[0]), m.P)
		x[2], x[3] = sumAndDifference(x2, m.Mul(x3, children[1]), m.P)
	}
}

func inverseFirstPlain(a, b, w []uint64, node int, c *arith.Constants) {
	m := c.Scalar()
	for i, form := range w[node:][:len(a)/4] {
		z, x, children := (*[4]uint64)(a[4*i:]), (*[4]uint64)(b[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x0, x1 := sumAndDifference(x[0], x[1], m.P)
		x2, x3 := sumAndDifference(x[2], x[3], m.P)
		x0, x2 = sumAndDifference(x0, x2, m.P)
		x1, x3 = sumAndDifference(m.Mul(x1, children[0]), m.Mul(x3, children[1]), m.P)
		z[0], z[1], z[2], z[3] = x0, x1, m.Mul(x2, form), m.Mul(x3, form)
	}
}

// splitPlain and joinPlain serve plans that are too short for any kernels.

func splitPlain(a, table []uint64, node int, m arith.Montgomery) {
	if half := len(a) / 2; half > 0 {
		forwardRows(a[:half], a[half:], table[node], m)
		splitPlain(a[:half], table, 2*node, m)
		splitPlain(a[half:], table, 2*node+1, m)
	}
}

func joinPlain(a, table []uint64, node int, m arith.Montgomery) {
	if half := len(a) / 2; half > 0 {
		joinPlain(a[:half], table, 2*node, m)
		joinPlain(a[half:], table, 2*node+1, m)
		inverseRows(a[:half], a[half:], table[node], m)
	}
}
