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
	return shoup{lazy{u, constants, 4}, "shoup62"}
}

// Shoup61 is Shoup62 for moduli below 2^61, whose spare bit saves reducing products.
func Shoup61(u vector.Unit, constants ir.Address) Arithmetic {
	return shoup{lazy{u, constants, 8}, "shoup61"}
}

func (a shoup) Traits() Traits { return a.traits(a.name, 64) }

// Mul takes any word. The exact high product would be at most 1 below the true
// quotient; leaving out the low product and two carries costs at most 2 more.
func (a shoup) Mul(x Elem, w Twiddle) Elem {
	u := a.u
	x0, x1, w0, w1 := u.Low(x.V), u.High(x.V), u.Low(w[1]), u.High(w[1])
	cross := u.Add(u.ShiftRight(u.MulAdd32(nil, x0, w1), 32), u.ShiftRight(u.MulAdd32(nil, x1, w0), 32))
	quotient := u.MulAdd32(cross, x1, w1)
	return Elem{V: u.DotLow([]vector.V{x.V, quotient}, []vector.V{w[0], a.constant(MinusP)}), Bound: 4}
}

// Product is Barrett's. For a modulus of s bits it multiplies x*y/2^(s-1) by
// floor(2^(s+63)/p), which is at most 2 below the true quotient.
func (a shoup) Product(x, y Elem) Elem {
	u := a.u.(vector.BarrettUnit)
	high, low := a.mulWide(a.Canonical(x), a.Canonical(y))
	top := u.Or(u.ShiftLeftBy(high, a.constant(BarrettLeft)), u.ShiftRightBy(low, a.constant(BarrettRight)))
	quotient, _ := a.mulWide(top, a.constant(BarrettInverse))
	return Elem{V: u.Sub(low, u.DotLow([]vector.V{quotient}, []vector.V{a.constant(P)})), Bound: 3}
}
