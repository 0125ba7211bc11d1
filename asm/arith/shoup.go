package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// shoup serves any modulus below 2^62. The twiddle of w is w and
// floor(w*2^64/p).
type shoup struct {
	lazy
	name string
}

// Shoup62 returns the arithmetic of users' large primes. Its Product needs a
// vector.BarrettUnit.
func Shoup62(u vector.Unit, constants ir.Address) Arithmetic {
	return shoup{lazy{u, constants, 4}, "Shoup62"}
}

// Shoup61 is Shoup62 for moduli below 2^61, whose spare bit saves reducing products.
func Shoup61(u vector.Unit, constants ir.Address) Arithmetic {
	return shoup{lazy{u, constants, 8}, "Shoup61"}
}

func (a shoup) Traits() Traits { return a.traits(a.name, 64) }

// roughHigh returns the high word of x*y, or up to 2 less: it leaves out the low
// product and two carries.
func (a shoup) roughHigh(x, y vector.V) vector.V {
	u := a.u
	x0, x1, y0, y1 := u.Low(x), u.High(x), u.Low(y), u.High(y)
	cross := u.Add(u.ShiftRight(u.MulAdd32(nil, x0, y1), 32), u.ShiftRight(u.MulAdd32(nil, x1, y0), 32))
	return u.MulAdd32(cross, x1, y1)
}

// remainder returns x*y - quotient*p modulo 2^64.
func (a shoup) remainder(x, y, quotient vector.V) vector.V {
	return a.u.DotLow([]vector.V{x, quotient}, []vector.V{y, a.constant(MinusP)})
}

// Mul takes any word. The exact high word would be at most 1 below the quotient.
func (a shoup) Mul(x Elem, w Twiddle) Elem {
	return Elem{V: a.remainder(x.V, w[0], a.roughHigh(x.V, w[1])), Bound: 4}
}

// Product is Barrett's. For a modulus of s bits it multiplies x*y/2^(s-1) by
// floor(2^(s+63)/p), which is at most 2 below the true quotient.
func (a shoup) Product(x, y Elem) Elem {
	u := a.u.(vector.BarrettUnit)
	if a.limit == 8 {
		return a.roughProduct(u, a.Canonical(x), a.Canonical(y))
	}
	high, low := a.mulWide(a.Canonical(x), a.Canonical(y))
	top := u.Or(u.ShiftLeftBy(high, a.constant(BarrettLeft)), u.ShiftRightBy(low, a.constant(BarrettRight)))
	quotient, _ := a.mulWide(top, a.constant(BarrettInverse))
	return Elem{V: u.Sub(low, u.DotLow([]vector.V{quotient}, []vector.V{a.constant(P)})), Bound: 3}
}

// roughProduct spends the spare bit. For s <= 61 it takes x*y/2^(s-3) to within
// 3, which is 3/4 of the quotient's unit at most, and multiplies that by
// floor(2^(s+61)/p), which loses less than 1. With the rough high word the
// estimate is less than 5 below the true quotient.
func (a shoup) roughProduct(u vector.BarrettUnit, x, y vector.V) Elem {
	top := a.roughHigh(u.ShiftLeftBy(x, u.Sub(a.constant(BarrettLeft), u.Literal(1))), u.ShiftLeft(y, 3))
	return Elem{V: a.remainder(x, y, a.roughHigh(top, u.ShiftRight(a.constant(BarrettInverse), 2))), Bound: 5}
}

// MulTwiddles goes by the Montgomery form, which is the remainder that goes with
// the quotient: w*2^64 = w[1]*p + form.
func (a shoup) MulTwiddles(w, factor Twiddle) Twiddle {
	u := a.u
	times := func(x vector.V) vector.V { return a.Canonical(a.Mul(a.Enter(x), factor)) }
	form := times(u.DotLow([]vector.V{w[1]}, []vector.V{a.constant(MinusP)}))
	return Twiddle{times(w[0]), u.DotLow([]vector.V{u.Sub(u.Literal(0), form)}, []vector.V{a.constant(InverseP)})}
}
