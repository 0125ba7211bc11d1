package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// goldilocks computes modulo p = 2^64 - 2^32 + 1. A word has no bit to spare, so every
// element is fully reduced, and bounds mean nothing. The twiddle of w is w*2^32 and
// w*2^64 modulo p.
type goldilocks struct {
	u vector.WideUnit
}

// epsilon is 2^64 modulo p, and also -1/2^32.
const epsilon = 1<<32 - 1

// Goldilocks returns the arithmetic of that one prime, on a vector.WideUnit.
func Goldilocks(u vector.Unit, _ ir.Address) Arithmetic { return goldilocks{u.(vector.WideUnit)} }

func (goldilocks) Traits() Traits {
	return Traits{
		Name: "goldilocks", Variable: "arith.Goldilocks", TwiddleWords: 2,
		Forward: 1, Inverse: 1, Spectrum: 1, Addend: 1, WordBits: 64,
	}
}

func (goldilocks) Enter(x vector.V) Elem      { return Elem{V: x, Bound: 1} }
func (goldilocks) Canonical(x Elem) vector.V  { return x.V }
func (goldilocks) Fit(x Elem, _ float64) Elem { return x }
func (goldilocks) Settle(x Elem) Elem         { return x }

func (a goldilocks) p() vector.V { return a.u.Literal(1<<64 - epsilon) }

// sub takes a residue x and y <= p. It also reduces any word x if y is p.
func (a goldilocks) sub(x, y vector.V) vector.V { return a.u.SubWrapping(x, y) }

func (a goldilocks) Add(x, y Elem) Elem { return a.Enter(a.sub(x.V, a.u.Sub(a.p(), y.V))) }
func (a goldilocks) Sub(x, y Elem) Elem { return a.Enter(a.sub(x.V, y.V)) }

// timesEpsilon multiplies the low half of x, and so gives less than p.
func (a goldilocks) timesEpsilon(x vector.V) vector.V {
	return a.u.MulAdd32(nil, a.u.Low(x), a.u.Low(a.u.Literal(epsilon)))
}

// Mul takes any word x = x0 + x1*2^32. The sum x0*w[0] + x1*w[1] is x*w*2^32, and
// comes out as (first + second)*2^32 + m, where each of the two is below p. One
// Montgomery step of 32 bits turns m into -m*epsilon.
func (a goldilocks) Mul(x Elem, w Twiddle) Elem {
	u := a.u
	x0, x1 := u.Low(x.V), u.High(x.V)
	low := u.MulAdd32(nil, x0, u.Low(w[0]))
	first := u.MulAdd32(u.ShiftRight(low, 32), x0, u.High(w[0]))
	low = u.MulAdd32(u.And(low, u.Literal(epsilon)), x1, u.Low(w[1]))
	second := u.MulAdd32(u.ShiftRight(low, 32), x1, u.High(w[1]))
	return a.Enter(a.sub(first, a.sub(a.timesEpsilon(low), second)))
}

// Product goes by 2^64 = epsilon and 2^96 = -1.
func (a goldilocks) Product(x, y Elem) Elem {
	high, low := lazy{u: a.u}.mulWide(x.V, y.V)
	rest := a.sub(a.sub(low, a.p()), a.u.ShiftRight(high, 32))
	return a.Add(a.Enter(rest), a.Enter(a.timesEpsilon(high)))
}

func (a goldilocks) MulTwiddles(w, factor Twiddle) Twiddle {
	return Twiddle{a.Mul(a.Enter(w[0]), factor).V, a.Mul(a.Enter(w[1]), factor).V}
}
