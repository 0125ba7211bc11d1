package arith

import (
	"fmt"
	"math"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// FloatLimit bounds the primes of the Float50 arithmetic. It is about the
// largest with which one reduction serves four inverse butterflies.
const FloatLimit = 21 << 45

const (
	// maxQuotient is the bound below which adding rounder rounds to an integer.
	maxQuotient = 1 << 51
	rounder     = 3 << 51
	// maxElement is the bound below which reduce leaves at most p/2.
	maxElement = 1 << 52
	// margin covers second-order terms, and the rounding of the bounds.
	margin = 1 + 1e-9
)

// float50 holds signed residues in doubles. A twiddle is one double, at most
// p/2 in magnitude. Bounds are in multiples of limit, so they hold for
// every smaller prime too; those of Mul, Product and reduce hold in multiples
// of p itself. docs/algorithms.md derives them.
type float50 struct {
	u         vector.Unit
	constants ir.Address
	limit     float64
}

// Float50 returns the arithmetic of fused multiply-adds.
func Float50(u vector.Unit, constants ir.Address) Arithmetic {
	return float50{u, constants, FloatLimit}
}

// Float50Elements is Float50 for element-wise operations, whose values stay
// small enough for any modulus below 2^50.
func Float50Elements(u vector.Unit, constants ir.Address) Arithmetic {
	return float50{u, constants, 1 << 50}
}

func (float50) Traits() Traits {
	return Traits{
		Name: "float50", Variable: "arith.Float50", TwiddleWords: 1,
		Forward: 2.3, Inverse: 1.5, Spectrum: 1.5, Addend: 3, WordBits: 49,
	}
}

func (a float50) constant(c Constant) vector.V { return a.u.Broadcast(c.At(a.constants)) }

func (a float50) Enter(x vector.V) Elem { return Elem{V: a.u.ToFloat(x), Bound: 1} }

func (a float50) Canonical(x Elem) vector.V {
	signed := a.u.ToInt(a.Fit(x, 0.99).V)
	return a.u.NonNegative(signed, a.u.Add(signed, a.constant(P)))
}

// remainder returns x - round(x/p)*p, the quotient being estimated.
func (a float50) remainder(x vector.V) vector.V {
	u, round := a.u, a.u.Literal(math.Float64bits(rounder))
	quotient := u.FloatSub(u.FloatMulAdd(x, a.constant(FloatInverse), round), round)
	return u.FloatSubMul(x, quotient, a.constant(FloatP))
}

func (a float50) reduce(x Elem) Elem { return Elem{V: a.remainder(x.V), Bound: 0.5} }

func (a float50) Fit(x Elem, bound float64) Elem {
	if x.Bound <= bound {
		return x
	}
	return a.reduce(x)
}

func (a float50) Settle(x Elem) Elem { return a.Fit(x, 1) }

func (a float50) Add(x, y Elem) Elem { return a.combine(a.u.FloatAdd, x, y) }
func (a float50) Sub(x, y Elem) Elem { return a.combine(a.u.FloatSub, x, y) }

// combine first reduces the larger term, or both, if the sum would be too large.
func (a float50) combine(op func(x, y vector.V) vector.V, x, y Elem) Elem {
	for (x.Bound+y.Bound)*a.limit*margin >= maxElement {
		if x.Bound > y.Bound {
			x = a.reduce(x)
		} else {
			y = a.reduce(y)
		}
	}
	return Elem{V: op(x.V, y.V), Bound: x.Bound + y.Bound}
}

func (a float50) Mul(x Elem, w Twiddle) Elem { return a.Product(x, Elem{V: w[0], Bound: 0.5}) }

// Product splits x*y exactly into high + low, and reduces the high part. The
// estimated quotient is off by two roundings, of high and of 1/p.
func (a float50) Product(x, y Elem) Elem {
	quotient := x.Bound * y.Bound * a.limit * margin
	if quotient >= maxQuotient {
		panic(fmt.Sprintf("float50: factors bounded by %g and %g overflow the quotient", x.Bound, y.Bound))
	}
	high := a.u.FloatMul(x.V, y.V)
	rest := a.remainder(high)
	low := a.u.FloatMulSub(x.V, y.V, high)
	return Elem{V: a.u.FloatAdd(rest, low), Bound: 0.5 + quotient/(1<<52)}
}

func (a float50) MulTwiddles(w, factor Twiddle) Twiddle {
	return Twiddle{a.reduce(a.Mul(Elem{V: w[0], Bound: 0.5}, factor)).V}
}
