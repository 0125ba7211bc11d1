package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// ifma is Montgomery's arithmetic with R = 2^52. The twiddle of w is w*R mod p,
// and that times 1/p, less 1, mod R. The 1 lets a factor be its own accumulator.
type ifma struct {
	lazy
	wide vector.IFMAUnit
	name string
}

// IFMA50 returns the arithmetic for moduli below 2^50 on a vector.IFMAUnit.
func IFMA50(u vector.Unit, constants ir.Address) Arithmetic {
	return ifma{lazy{u, constants, 4}, u.(vector.IFMAUnit), "IFMA50"}
}

// IFMA49 is IFMA50 for moduli below 2^49, whose spare bit halves the reductions.
func IFMA49(u vector.Unit, constants ir.Address) Arithmetic {
	return ifma{lazy{u, constants, 8}, u.(vector.IFMAUnit), "IFMA49"}
}

func (a ifma) Traits() Traits { return a.traits(a.name, 52) }

// step returns offset + (x*y - m*p)/R, where m*p has the low half of x*y. It
// calls quotient for m only once x is free to be overwritten.
func (a ifma) step(offset, x, y vector.V, quotient func() vector.V) vector.V {
	u := a.wide
	high := u.MulAddHigh52(offset, x, y)
	return u.Sub(high, u.MulAddHigh52(nil, quotient(), a.constant(P)))
}

// times returns offset + x*w, the product being in (-p, p).
func (a ifma) times(offset, x vector.V, w Twiddle) vector.V {
	return a.step(offset, x, w[0], func() vector.V { return a.wide.MulAddLow52(x, x, w[1]) })
}

// Mul takes any x below R, for which both high halves are below p.
func (a ifma) Mul(x Elem, w Twiddle) Elem {
	return Elem{V: a.times(a.constant(P), x.V, w), Bound: 2}
}

// Forward leaves the product signed, in (-p, p), and keeps x at least p away
// from both ends of the range. Moving x to the middle half of the range lasts
// for as many layers as that half is from the ends.
func (a ifma) Forward(x, y Elem, w Twiddle) (Elem, Elem) {
	if quarter := a.limit / 4; x.Floor < 1 || x.Bound > a.limit-1 {
		x = a.Fit(x, 2*quarter)
		x = Elem{V: a.u.Add(x.V, a.multiple(quarter)), Floor: quarter, Bound: x.Bound + quarter}
	}
	t := a.times(nil, y.V, w)
	return Elem{V: a.u.Add(x.V, t), Floor: x.Floor - 1, Bound: x.Bound + 1},
		Elem{V: a.u.Sub(x.V, t), Floor: x.Floor - 1, Bound: x.Bound + 1}
}

// Product's high half is below x.Bound*y.Bound/limit multiples of p.
func (a ifma) Product(x, y Elem) Elem {
	x, y = a.Fit(x, a.limit/2), a.Fit(y, a.limit/2)
	u := a.wide
	m := func() vector.V { return u.MulAddLow52(nil, u.MulAddLow52(nil, x.V, y.V), a.constant(InverseP)) }
	return Elem{V: a.step(a.constant(P), x.V, y.V, m), Bound: max(x.Bound*y.Bound/a.limit, 1) + 1}
}

func (a ifma) MulTwiddles(w, factor Twiddle) Twiddle {
	form := a.Canonical(a.Mul(a.Enter(w[0]), factor))
	return Twiddle{form, a.wide.MulAddLow52(a.u.Literal(1<<64-1), form, a.constant(InverseP))}
}
