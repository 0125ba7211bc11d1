package lanes

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
)

func genericElements[T Word]() *Elements[T] {
	return &Elements[T]{
		Target: Target{Bits: wordBits[T]()}, Step: 1,
		Add: add[T], Sub: sub[T], Neg: neg[T], Mul: mul[T], MulAdd: mulAdd[T], ZeroToOne: zeroToOne[T], ZeroWith: zeroWith[T],
		Scale: scale[T], MulTwiddles: mulTwiddles[T],
		MulPairs:    func(z, x, y, w []T, c *arith.Constants) { mulPairs(z, x, y, w, 0, c) },
		MulAddPairs: func(z, x, y, w []T, c *arith.Constants) { mulPairs(z, x, y, w, ^T(0), c) },
	}
}

// remainder returns x mod p, for any x, given floor(2^64/p).
func remainder(x, p, inverse uint64) uint64 {
	quotient, _ := bits.Mul64(x, inverse)
	return arith.Below(x-quotient*p, p)
}

// isZero returns 1 for 0, and 0 for any other word.
func isZero[T Word](x T) T { return T((uint64(x) - 1) >> 63) }

func add[T Word](z, x, y []T, c *arith.Constants) {
	p := modulusOf[T](c)
	for i := range z {
		z[i] = T(arith.Below(uint64(x[i])+uint64(y[i]), p))
	}
}

func sub[T Word](z, x, y []T, c *arith.Constants) {
	p := modulusOf[T](c)
	for i := range z {
		z[i] = T(arith.NonNegative(uint64(x[i])-uint64(y[i]), p))
	}
}

func neg[T Word](z, x, _ []T, c *arith.Constants) {
	p := modulusOf[T](c)
	for i := range z {
		z[i] = T(arith.NonNegative(-uint64(x[i]), p))
	}
}

func mul[T Word](z, x, y []T, c *arith.Constants) {
	p, inverse := modulusOf[T](c), c.BarrettInverse
	for i := range z {
		z[i] = T(remainder(uint64(x[i])*uint64(y[i]), p, inverse))
	}
}

func mulAdd[T Word](z, x, y []T, c *arith.Constants) {
	p, inverse := modulusOf[T](c), c.BarrettInverse
	for i := range z {
		z[i] = T(remainder(uint64(x[i])*uint64(y[i])+uint64(z[i]), p, inverse))
	}
}

func zeroToOne[T Word](z, x, _ []T, _ *arith.Constants) {
	for i := range z {
		z[i] = x[i] | isZero(x[i])
	}
}

func zeroWith[T Word](z, x, y []T, _ *arith.Constants) {
	for i := range z {
		z[i] = x[i] & (isZero(y[i]) - 1)
	}
}

func scale[T Word](z, x []T, w arith.Twiddle, c *arith.Constants) {
	scaleBy(z, x, newFactor(T(w[0]), T(w[1])), modulusOf[T](c))
}

func scaleBy[T Word](z, x []T, w factor, p uint64) {
	for i := range z {
		z[i] = T(w.times(uint64(x[i]), p))
	}
}

// mulTwiddles goes by the Montgomery form, which is the remainder that goes with the
// quotient: w*R = quotient*p + form.
func mulTwiddles[T Word](values, quotients, from []T, by arith.Twiddle, c *arith.Constants) {
	p, w := modulusOf[T](c), newFactor(T(by[0]), T(by[1]))
	for i := range values {
		form := T(w.times(uint64(from[i]*T(c.MinusP)), p))
		quotients[i] = -form * T(c.InverseP)
		values[i] = T(uint64(quotients[i])*p>>wordBits[T]()) + 1
	}
}

// mulPairs adds the products to what a mask keeps of z.
func mulPairs[T Word](z, x, y, w []T, keep T, c *arith.Constants) {
	p, inverse := modulusOf[T](c), c.BarrettInverse
	for i := 0; i < len(z); i += 2 {
		x0, x1, y0, y1 := uint64(x[i]), uint64(x[i+1]), uint64(y[i]), uint64(y[i+1])
		even := remainder(x0*y0+uint64(z[i]&keep), p, inverse) + factorAt(w, i/2).times(x1, p)*y1
		odd := remainder(x0*y1+uint64(z[i+1]&keep), p, inverse) + x1*y0
		z[i], z[i+1] = T(remainder(even, p, inverse)), T(remainder(odd, p, inverse))
	}
}

func fromWide(z []uint32, x []uint64, c *arith.Constants) {
	for i := range z {
		z[i] = uint32(remainder(x[i], modulusOf[uint32](c), c.BarrettInverse))
	}
}

func toWide(z []uint64, x []uint32) {
	for i := range z {
		z[i] = uint64(x[i])
	}
}
