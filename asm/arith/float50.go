package arith

import (
	"fmt"
	"math"
	"slices"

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
	// maxFloored is the bound below which Canonical's quotient is exact.
	maxFloored = 1 << 53 / 3.0
	// margin covers second-order terms, and the rounding of the bounds.
	margin = 1 + 1e-9
)

// float50 holds signed residues in doubles. The twiddle of w is w, at most p/2 in
// magnitude, and w/p to within 2^-53. Bounds are in multiples of limit, so they hold for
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
		Name: "float50", Variable: "arith.Float50", TwiddleWords: 2,
		Forward: 2.3, Inverse: 1.5, Spectrum: 0.5, Addend: 3, WordBits: 49,
	}
}

func (a float50) constant(c Constant) vector.V { return a.u.Broadcast(c.At(a.constants)) }

func (a float50) Enter(x vector.V) Elem { return Elem{V: a.u.ToFloat(x), Bound: 1} }

// Canonical takes the floor of (x + 1/3)/p. The error of 1/p moves that by less
// than 1/3p either way, and rounding can only matter upwards, by as much again.
func (a float50) Canonical(x Elem) vector.V {
	u := a.u
	if x.Bound > 0.99 && a.floors(x.Bound) {
		quotient := u.FloatFloor(u.FloatMulAdd(x.V, a.constant(FloatInverse), a.constant(FloatNudge)))
		return u.ToInt(u.FloatSubMul(x.V, quotient, a.constant(FloatP)))
	}
	signed := u.ToInt(a.Fit(x, 0.99).V)
	return u.NonNegative(signed, u.Add(signed, a.constant(P)))
}

func (a float50) floors(bound float64) bool { return bound*a.limit*margin < maxFloored }

// nearest rounds x*y to an integer, by adding a number that takes it into [2^52, 2^53).
func (a float50) nearest(x, y vector.V, rounder float64) vector.V {
	round := a.u.Literal(math.Float64bits(rounder))
	return a.u.FloatSub(a.u.FloatMulAdd(x, y, round), round)
}

// remainder returns x - round(x/p)*p, the quotient being estimated.
func (a float50) remainder(x vector.V, rounder float64) vector.V {
	return a.u.FloatSubMul(x, a.nearest(x, a.constant(FloatInverse), rounder), a.constant(FloatP))
}

func (a float50) reduce(x Elem) Elem { return Elem{V: a.remainder(x.V, rounder), Bound: 0.5} }

// ReduceWord takes the upper half as it stands, a double whose remainder is exact
// and within p/2 + 2^11. From 2^84 up the low bits of a double count 2^32 each.
func (a float50) ReduceWord(x vector.V) Elem {
	u, bias := a.u, a.u.Literal(math.Float64bits(1<<84))
	upper := u.FloatSub(u.Or(u.ShiftRight(x, 32), bias), bias)
	lower := u.ToFloat(u.And(x, u.Literal(1<<32-1)))
	return Elem{V: u.FloatAdd(a.remainder(upper, rounder), lower), Bound: 0.5 + (1<<33)/a.limit}
}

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

// Mul estimates its quotient from the twiddle, and so need not wait for the product.
func (a float50) Mul(x Elem, w Twiddle) Elem {
	return a.product(x, Elem{V: w[0], Bound: 0.5}, func(vector.V) vector.V { return a.nearest(x.V, w[1], rounder) })
}

func (a float50) Product(x, y Elem) Elem {
	return a.product(x, y, func(high vector.V) vector.V { return a.nearest(high, a.constant(FloatInverse), rounder) })
}

// product splits x*y exactly into high + low, and reduces the high part by a
// quotient that is off by two roundings.
func (a float50) product(x, y Elem, quotient func(high vector.V) vector.V) Elem {
	largest := x.Bound * y.Bound * a.limit * margin
	if largest >= maxQuotient {
		panic(fmt.Sprintf("float50: factors bounded by %g and %g overflow the quotient", x.Bound, y.Bound))
	}
	high := a.u.FloatMul(x.V, y.V)
	q := quotient(high)
	low := a.u.FloatMulSub(x.V, y.V, high)
	return Elem{V: a.u.FloatAdd(a.u.FloatSubMul(high, q, a.constant(FloatP)), low), Bound: 0.5 + largest/(1<<52)}
}

func (a float50) Negate(x Elem) Elem {
	return Elem{V: a.u.FloatSub(a.u.Literal(0), x.V), Bound: x.Bound}
}

// Dot adds the products to a multiple of p so large that each rounded sum is
// within a factor of two of the last. Their difference is then exact, and gives
// the rounding error. One factor of each product must be bounded in multiples of p.
func (a float50) Dot(x, y []Elem) Elem {
	terms, total := make([]float64, len(x)), 0.0 // in multiples of p
	for i := range x {
		terms[i] = x[i].Bound * y[i].Bound * a.limit * margin
		total += terms[i]
	}
	quotient := ceilPow2(total + slices.Max(terms))
	u, bound := a.u, 0.5
	high := u.FloatMul(a.constant(FloatP), u.Literal(math.Float64bits(quotient)))
	var low vector.V
	for i := range x {
		next := u.FloatMulAdd(x[i].V, y[i].V, high)
		lost := u.FloatMulAdd(x[i].V, y[i].V, u.FloatSub(high, next))
		if i > 0 {
			lost = u.FloatAdd(low, lost)
		}
		high, low, quotient = next, lost, quotient+terms[i]
		bound += quotient / (1 << 53)
	}
	round := float64(rounder)
	if quotient >= 2*maxQuotient {
		panic(fmt.Sprintf("float50: a sum of %d products overflows the quotient", len(x)))
	} else if quotient >= maxQuotient {
		round = 1 << 52 // the sum is positive
	}
	return Elem{V: u.FloatAdd(a.remainder(high, round), low), Bound: bound + quotient/(1<<53)}
}

// weightedSum shares a reduction among as many terms as the quotient allows.
func (a float50) weightedSum(x []Elem, w []Twiddle) Elem {
	const most = 3
	if len(x) == 1 {
		return a.Mul(x[0], w[0])
	} else if len(x) > most {
		half := len(x) / 2
		return a.Add(a.weightedSum(x[:half], w[:half]), a.weightedSum(x[half:], w[half:]))
	}
	factors := make([]Elem, len(w))
	for i := range w {
		factors[i] = Elem{V: w[i][0], Bound: 0.5}
	}
	return a.Dot(x, factors)
}

func (a float50) MulTwiddles(w, factor Twiddle) Twiddle {
	return a.derive(a.reduce(a.Mul(Elem{V: w[0], Bound: 0.5}, factor)).V)
}

func (a float50) derive(w vector.V) Twiddle {
	return Twiddle{w, a.u.FloatMul(w, a.constant(FloatInverse))}
}
