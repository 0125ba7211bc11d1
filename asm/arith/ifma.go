package arith

import (
	"fmt"
	"math"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// ifma multiplies by way of fractions, as Plantard does. With R = 2^52, the twiddle
// of w is the two base-R digits of w/p, the lower too large by at most 2. Two
// multiplies give the first digit of the fraction of x*w/p, and a third takes that
// times p, which is the residue itself. No multiply reads the top 12 bits of a word.
type ifma struct {
	lazy
	wide vector.IFMAUnit
	name string
}

// IFMA50 returns the arithmetic for moduli below 2^50 on a vector.IFMAUnit.
func IFMA50(u vector.Unit, constants ir.Address) Arithmetic {
	return ifma{lazy{u, constants, 4}, u.(vector.IFMAUnit), "IFMA50"}
}

// IFMA49 is IFMA50 for moduli below 2^49, whose spare bit saves most reductions.
func IFMA49(u vector.Unit, constants ir.Address) Arithmetic {
	return ifma{lazy{u, constants, 8}, u.(vector.IFMAUnit), "IFMA49"}
}

func (a ifma) Traits() Traits {
	t := a.traits(a.name, 52)
	t.Forward, t.Inverse, t.Spectrum = a.limit/2+2, 2, 1
	return t
}

// addFraction adds R*x*w/p to sum, modulo R. The error is in (-1, 2x/R].
func (a ifma) addFraction(sum, x vector.V, w Twiddle) vector.V {
	return a.wide.MulAddLow52(a.wide.MulAddHigh52(sum, x, w[1]), x, w[0])
}

// residue returns offset + t, from a fraction R*t/p that is too large by less than R/p.
func (a ifma) residue(offset, fraction vector.V) vector.V {
	return a.wide.MulAddHigh52(offset, fraction, a.constant(P))
}

func (a ifma) Mul(x Elem, w Twiddle) Elem { return a.weightedSum([]Elem{x}, []Twiddle{w}) }

// weightedSum adds the fractions, and 1 for each so that none is too small.
func (a ifma) weightedSum(x []Elem, w []Twiddle) Elem {
	fraction, excess := a.u.Literal(uint64(len(x))), 0.0
	for i := range x {
		fraction, excess = a.addFraction(fraction, x[i].V, w[i]), excess+1+2*x[i].Bound/a.limit
		if x[i].Bound > a.limit || excess > a.limit {
			panic(fmt.Sprintf("ifma: term %d, bounded by %g, overflows the fraction", i, x[i].Bound))
		}
	}
	return Elem{V: a.residue(nil, fraction), Bound: 1}
}

// centre keeps x away from both ends of its range, by p/2 for each layer.
func (a ifma) centre(x Elem, layers int, bound float64) Elem {
	growth, bound := min(float64(layers), a.limit-2)/2, min(bound, a.limit)
	if x.Floor >= growth && x.Bound+growth <= bound {
		return x
	}
	lift := math.Ceil(growth)
	x = a.Fit(x, bound-lift-growth)
	return Elem{V: a.u.Add(x.V, a.multiple(lift)), Floor: lift, Bound: x.Bound + lift}
}

// forward takes the product that is nearest to zero: it adds (p-1)/2 to the
// fraction, whose excess is then below 4, and takes that off the residue.
func (a ifma) forward(x, y Elem, w Twiddle) (Elem, Elem) {
	x = a.centre(x, 1, a.limit)
	t := a.residue(a.constant(MinusHalfP), a.addFraction(a.constant(HalfFraction), y.V, w))
	return Elem{V: a.u.Add(x.V, t), Floor: x.Floor - 0.5, Bound: x.Bound + 0.5},
		Elem{V: a.u.Sub(x.V, t), Floor: x.Floor - 0.5, Bound: x.Bound + 0.5}
}

// last adds and subtracts the fractions of x and of the product, if R/p has room
// for the errors of both. With 3 more, their sum is in (1, 7] and their gap in (0, 6).
func (a ifma) last(x, y Elem, w Twiddle) (vector.V, vector.V) {
	if a.limit < 7 {
		return reduceBoth(a, x, y, w)
	}
	u := a.u
	own := a.addFraction(u.Literal(3), x.V, LoadTwiddle(u, a, PieceWeights.At(a.constants)))
	twice, sum := u.Add(own, own), a.addFraction(own, y.V, w)
	return a.residue(nil, sum), a.residue(nil, u.Sub(twice, sum))
}

func (a ifma) Product(x, y Elem) Elem { return a.Dot([]Elem{x}, []Elem{y}) }

// Negate may return p itself, which leaves a product below its bound all the same.
func (a ifma) Negate(x Elem) Elem { return Elem{V: a.u.Sub(a.constant(P), x.V), Bound: 1} }

// Dot is Montgomery's: it takes from the sum the multiple of p that has the same
// low digit, and divides by R.
func (a ifma) Dot(x, y []Elem) Elem {
	u, p := a.wide, a.constant(P)
	var low vector.V
	high, bound := p, 1.0
	for i := range x {
		low, high = u.MulAddLow52(low, x[i].V, y[i].V), u.MulAddHigh52(high, x[i].V, y[i].V)
		bound += x[i].Bound * y[i].Bound / a.limit
	}
	excess := u.MulAddHigh52(nil, u.MulAddLow52(nil, low, a.constant(InverseP)), p)
	return Elem{V: u.Sub(u.Add(high, u.ShiftRight(low, 52)), excess), Bound: bound}
}

// MulTwiddles goes by the remainder v of the upper digit: w*R = w[0]*p + v. The
// lower digit is the fraction of v.
func (a ifma) MulTwiddles(w, factor Twiddle) Twiddle {
	u := a.wide
	lower := a.addFraction(u.Literal(1), u.MulAddLow52(nil, w[0], a.constant(MinusP)), factor)
	return Twiddle{u.MulAddLow52(nil, a.residue(nil, lower), u.Sub(u.Literal(0), a.constant(InverseP))), lower}
}
