package arith

import (
	"fmt"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// narrow is Shoup's arithmetic in words of 16 or 32 bits. With R the size of a word,
// the twiddle of w is w and floor(w*R/p). Every constant is replicated through its
// 64 bits, and the pieces that PieceWeights weighs are words.
type narrow struct {
	lazy
	lanes vector.NarrowUnit
	spare int
}

// replicated is a unit whose broadcasts are of constants.
type replicated struct{ vector.NarrowUnit }

func (u replicated) Broadcast(a ir.Address) vector.V { return u.Replicated(a) }

// Narrow returns the arithmetic, on a vector.NarrowUnit, of moduli that leave one, two
// or three bits of a word spare. Each further bit saves reductions.
func Narrow(spare int) func(u vector.Unit, constants ir.Address) Arithmetic {
	return func(u vector.Unit, constants ir.Address) Arithmetic {
		lanes := u.(vector.NarrowUnit)
		return narrow{lazy{u: replicated{lanes}, constants: constants, limit: float64(int(1) << spare)}, lanes, spare}
	}
}

func (a narrow) Traits() Traits {
	return a.traits(fmt.Sprint("Shoup", a.lanes.Bits()-a.spare), a.lanes.Bits())
}

// Mul takes any word. Its estimate is at most 1 below the true quotient.
func (a narrow) Mul(x Elem, w Twiddle) Elem {
	u := a.lanes
	quotient := u.MulHigh(x.V, w[1])
	return Elem{V: u.SubMul(u.MulLow(x.V, w[0]), quotient, a.constant(P)), Bound: 2}
}

// last reduces the terms, which takes fewer steps than reducing the results.
func (a narrow) last(x, y Elem, w Twiddle) (vector.V, vector.V) {
	u, p, term, product := a.lanes, a.constant(P), a.Canonical(x), a.Canonical(a.Mul(y, w))
	difference := u.Sub(term, product)
	return Below(u, u.Add(term, product), p), u.NonNegative(difference, u.Add(difference, p))
}

// A twiddle's second word goes with the Montgomery form of w: w*R = quotient*p + form.
// So each is the other times a constant, modulo R.

func (a narrow) quotient(form Elem) vector.V {
	return a.lanes.MulLow(a.Canonical(form), a.lanes.Sub(a.lanes.Literal(0), a.constant(InverseP)))
}

// Product makes a twiddle of y, which the products that share y compute once.
func (a narrow) Product(x, y Elem) Elem {
	r := LoadTwiddle(a.u, a, PieceWeights.At(a.constants).Words(2))
	return a.Mul(x, Twiddle{a.Canonical(y), a.quotient(a.Mul(y, r))})
}

// MulTwiddles takes no zero, so that quotient*p falls just short of w*R.
func (a narrow) MulTwiddles(w, factor Twiddle) Twiddle {
	u := a.lanes
	quotient := a.quotient(a.Mul(a.Enter(u.MulLow(w[1], a.constant(MinusP))), factor))
	return Twiddle{u.Add(u.MulHigh(quotient, a.constant(P)), u.Literal(1)), quotient}
}
