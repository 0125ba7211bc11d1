package arith

import (
	"math"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// SmallModulus is where ReduceSmall ends and ReduceWord takes over.
const SmallModulus = 1 << 14

// An Estimator finds a quotient in floating point, to within less than 1, and the
// remainder in integers.
type Estimator struct{ Radix }

// NewEstimator takes any odd modulus below 2^62.
func NewEstimator(u vector.Unit, constants ir.Address) Estimator {
	return Estimator{Radix32(u, constants)}
}

// quotient returns a word whose low 52 bits are x*2^shift/p, rounded to nearest.
// 1/p is off by one rounding, which is at most 1/8 in a quotient below 2^50.
func (e Estimator) quotient(x vector.V, shift int) vector.V {
	return e.u.FloatMulAdd(x, e.constant(FloatInverse), e.u.Literal(math.Float64bits(math.Ldexp(1, 52-shift))))
}

func (e Estimator) low52(x vector.V) vector.V { return e.u.And(x, e.u.Literal(1<<52-1)) }

// Mul returns the residue of a product of residues, for p < 2^50, on a
// vector.IFMAUnit. The rounded product costs the quotient another 1/8.
func (e Estimator) Mul(x, y vector.V) vector.V {
	u, p := e.u.(vector.IFMAUnit), e.constant(P)
	quotient := e.quotient(u.FloatMul(u.ToFloat(x), u.ToFloat(y)), 0)
	return Below(u, e.low52(u.MulAddLow52(u.MulAddLow52(p, x, y), quotient, e.constant(MinusP))), p)
}

// ReduceWord returns x mod p, for p > SmallModulus. The 12 bits of x that the
// quotient leaves out cost it less than 1/4.
func (e Estimator) ReduceWord(x vector.V) vector.V {
	u := e.u
	quotient := e.low52(e.quotient(u.ToFloat(u.ShiftRight(x, 12)), 12))
	return e.Residue(u.Sub(x, u.DotLow([]vector.V{e.constant(P)}, []vector.V{quotient})))
}

// ReduceSmall returns x mod p, for p < SmallModulus and weight = 2^32 mod p.
// Folding the halves of x leaves at most (2^32 - 1)*p, so the quotient fits a half.
func (e Estimator) ReduceSmall(x, weight vector.V) vector.V {
	u := e.u
	folded := u.MulAdd32(u.And(x, u.Literal(1<<32-1)), u.High(x), u.Low(weight))
	quotient := e.quotient(u.ToFloat(folded), 0)
	return e.Residue(u.Sub(folded, u.MulAdd32(nil, u.Low(quotient), u.Low(e.constant(P)))))
}
