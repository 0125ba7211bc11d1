package lanes

import (
	"unsafe"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/words"
)

// The pure-Go butterflies compute in 64 bits and reduce fully, so they take every
// modulus that fits a word. Their passes go all the way down, and are the twins of the
// vector tails too.

func genericButterflies[T Word]() *Butterflies[T] {
	return &Butterflies[T]{
		Target: Target{Bits: wordBits[T]()}, Ranges: arith.Ranges{Forward: 1, Inverse: 1},
		Passes:       transform.Passes[T]{Forward2: forward2[T], Forward4: forward4[T], Inverse2: inverse2[T], Inverse4: inverse4[T]},
		ForwardFirst: forwardFirst[T], InverseLast: inverseLast[T],
		Tails: []Tail[T]{{
			Size: 1, Grain: 1,
			Forward: func(_, _, _ []T, _ int, _ *arith.Constants) {},
			Inverse: func(a, b, _ []T, _ int, _ *arith.Constants) { words.CopyUnlessSame(a, b) },
		}},
	}
}

// A factor is a twiddle whose quotient is scaled as for 32-bit words.
type factor struct{ value, quotient uint64 }

func newFactor[T Word](value, quotient T) factor {
	return factor{uint64(value), uint64(quotient) << (32 - 8*unsafe.Sizeof(value))}
}

func factorAt[T Word](table []T, node int) factor {
	return newFactor(table[node], table[len(table)/2+node])
}

// times returns x*w mod p, for any word x.
func (w factor) times(x, p uint64) uint64 { return arith.Below(x*w.value-x*w.quotient>>32*p, p) }

func modulusOf[T Word](c *arith.Constants) uint64 { return uint64(T(c.P)) }

func sumAndDifference(x, y, p uint64) (uint64, uint64) {
	return arith.Below(x+y, p), arith.NonNegative(x-y, p)
}

func forward2[T Word](a []T, stride, count, blocks int, w []T, node int, c *arith.Constants) {
	p := modulusOf[T](c)
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			sum, difference := sumAndDifference(uint64(x[i]), w.times(uint64(y[i]), p), p)
			x[i], y[i] = T(sum), T(difference)
		}
	}
}

func inverse2[T Word](a []T, stride, count, blocks int, w []T, node int, c *arith.Constants) {
	p := modulusOf[T](c)
	for b := range blocks {
		x, y, w := a[2*b*stride:][:count], a[(2*b+1)*stride:][:count], factorAt(w, node+b)
		for i := range x {
			sum, difference := sumAndDifference(uint64(x[i]), uint64(y[i]), p)
			x[i], y[i] = T(sum), T(w.times(difference, p))
		}
	}
}

func forward4[T Word](a []T, stride, count, blocks int, w []T, node int, c *arith.Constants) {
	p := modulusOf[T](c)
	for b := range blocks {
		top, left, right := factorAt(w, node+b), factorAt(w, 2*(node+b)), factorAt(w, 2*(node+b)+1)
		for i := 4 * b * stride; i < 4*b*stride+count; i++ {
			x0, x2 := sumAndDifference(uint64(a[i]), top.times(uint64(a[i+2*stride]), p), p)
			x1, x3 := sumAndDifference(uint64(a[i+stride]), top.times(uint64(a[i+3*stride]), p), p)
			x0, x1 = sumAndDifference(x0, left.times(x1, p), p)
			x2, x3 = sumAndDifference(x2, right.times(x3, p), p)
			a[i], a[i+stride], a[i+2*stride], a[i+3*stride] = T(x0), T(x1), T(x2), T(x3)
		}
	}
}

func inverse4[T Word](a []T, stride, count, blocks int, w []T, node int, c *arith.Constants) {
	p := modulusOf[T](c)
	for b := range blocks {
		top, left, right := factorAt(w, node+b), factorAt(w, 2*(node+b)), factorAt(w, 2*(node+b)+1)
		for i := 4 * b * stride; i < 4*b*stride+count; i++ {
			x0, x1 := sumAndDifference(uint64(a[i]), uint64(a[i+stride]), p)
			x2, x3 := sumAndDifference(uint64(a[i+2*stride]), uint64(a[i+3*stride]), p)
			x0, x2 = sumAndDifference(x0, x2, p)
			x1, x3 = sumAndDifference(left.times(x1, p), right.times(x3, p), p)
			a[i], a[i+stride], a[i+2*stride], a[i+3*stride] = T(x0), T(x1), T(top.times(x2, p)), T(top.times(x3, p))
		}
	}
}

func forwardFirst[T Word](dst, src []T, dstStride, srcStride, count int, w []T, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	forward4(dst, dstStride, count, 1, w, node, c)
}

func inverseLast[T Word](dst, src []T, dstStride, srcStride, count int, w []T, node int, c *arith.Constants) {
	transform.CopyRows(dst, src, dstStride, srcStride, count)
	inverse2(dst, dstStride, count, 2, w, 2*node, c)
	inverse2(dst, 2*dstStride, count, 1, w, 2*node+2, c)
	inverse2(dst[dstStride:], 2*dstStride, count, 1, w, node, c)
	scaleBy(dst[:count], dst, factorAt(w, 2*node+3), modulusOf[T](c))
}
