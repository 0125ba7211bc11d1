package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Radix is Montgomery's reduction by R = 2^Bits, the size of a multiplier's
// factors. It works on a number low + high*R, whose two columns take many
// products with no carry between them.
type Radix struct {
	lazy
	Bits int
	// narrow says that the modulus is below R.
	narrow bool
}

// Radix32 serves any odd modulus below 2^62, on any unit.
func Radix32(u vector.Unit, constants ir.Address) Radix {
	return Radix{lazy{u, constants, 4}, 32, false}
}

// Radix52 serves any odd modulus below 2^62, on a vector.IFMAUnit.
func Radix52(u vector.Unit, constants ir.Address) Radix {
	return Radix{lazy{u, constants, 4}, 52, false}
}

// NarrowRadix52 is Radix52 for moduli below 2^52.
func NarrowRadix52(u vector.Unit, constants ir.Address) Radix {
	return Radix{lazy{u, constants, 4}, 52, true}
}

// A Term adds something to a column, with one instruction that reads it.
type Term = func(column vector.V) vector.V

// Terms returns what a digit below R, times a residue, adds to each column.
func (r Radix) Terms(digit, residue vector.V) (low Term, high []Term) {
	u := r.u
	if r.Bits == 32 {
		times := func(half vector.V) Term {
			return func(column vector.V) vector.V { return u.MulAdd32(column, u.Low(digit), half) }
		}
		return times(u.Low(residue)), []Term{times(u.High(residue))}
	}
	wide := u.(vector.IFMAUnit)
	high = []Term{func(column vector.V) vector.V { return wide.MulAddHigh52(column, digit, residue) }}
	if !r.narrow {
		top := u.DotLow([]vector.V{digit}, []vector.V{u.ShiftRight(residue, 52)})
		high = append(high, func(column vector.V) vector.V { return u.Add(column, top) })
	}
	return func(column vector.V) vector.V { return wide.MulAddLow52(column, digit, residue) }, high
}

// excess returns m*p/R, rounded down, for the m < R with m*p = low modulo R.
func (r Radix) excess(low vector.V) vector.V {
	u, p, inverse := r.u, r.constant(P), r.constant(InverseP)
	if r.Bits == 32 {
		m := u.Low(u.MulAdd32(nil, u.Low(low), u.Low(inverse)))
		return u.MulAdd32(u.ShiftRight(u.MulAdd32(nil, m, u.Low(p)), 32), m, u.High(p))
	}
	var sum vector.V
	_, terms := r.Terms(u.(vector.IFMAUnit).MulAddLow52(nil, low, inverse), p)
	for _, term := range terms {
		sum = term(sum)
	}
	return sum
}

// Divide returns a signed number that is congruent to T/R, for T = low + high*R.
// It lies in (T/R - p, T/R]. high may be nil.
func (r Radix) Divide(low, high vector.V) vector.V {
	quotient := r.u.ShiftRight(low, r.Bits)
	if high != nil {
		quotient = r.u.Add(high, quotient)
	}
	return r.u.Sub(quotient, r.excess(low))
}

// Residue returns x mod p, for a signed x in [-p, p).
func (r Radix) Residue(x vector.V) vector.V { return r.u.NonNegative(x, r.u.Add(x, r.constant(P))) }
