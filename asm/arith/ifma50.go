package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// ifma50 serves any modulus below 2^50. The twiddle of w is w and
// floor(w*2^52/p).
type ifma50 struct {
	lazy
	wide vector.IFMAUnit
}

// IFMA50 returns Shoup's arithmetic on the 52-bit multiplies of a vector.IFMAUnit.
func IFMA50(u vector.Unit, constants ir.Address) Arithmetic {
	return ifma50{lazy{u, constants}, u.(vector.IFMAUnit)}
}

func (ifma50) Traits() Traits { return lazyTraits("ifma50", 52) }

// Mul takes any x below 2^52. The quotient is at most 1 below the true one.
func (a ifma50) Mul(x Elem, w Twiddle) Elem {
	u, zero := a.wide, a.u.Literal(0)
	return Elem{a.remainder(u.MulAddLow52(zero, x.V, w[0]), u.MulAddHigh52(zero, x.V, w[1])), 2}
}

// Product is Barrett's. For a modulus of s bits it multiplies x*y/2^(s-1) by
// floor(2^(s+51)/p), which is at most 2 below the true quotient.
func (a ifma50) Product(x, y Elem) Elem {
	u, zero := a.wide, a.u.Literal(0)
	left, right := a.Canonical(x), a.Canonical(y)
	high, low := u.MulAddHigh52(zero, left, right), u.MulAddLow52(zero, left, right)
	top := u.Or(u.ShiftLeftBy(high, a.constant(BarrettLeft)), u.ShiftRightBy(low, a.constant(BarrettRight)))
	return Elem{a.remainder(low, u.MulAddHigh52(zero, top, a.constant(Reciprocal))), 3}
}

// remainder returns low - quotient*p modulo 2^52.
func (a ifma50) remainder(low, quotient vector.V) vector.V {
	return a.u.And(a.wide.MulAddLow52(low, quotient, a.constant(MinusP)), a.u.Literal(1<<52-1))
}
