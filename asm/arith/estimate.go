package arith

import (
	"math"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// TinyBits is the size of the moduli for which Reduce may leave out no bits of x.
const TinyBits = 14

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

// Mul returns the residue of a product of residues, for p < 2^50, on a
// vector.IFMAUnit. The rounded product costs the quotient another 1/8.
func (e Estimator) Mul(x, y vector.V) vector.V {
	u, p := e.u.(vector.IFMAUnit), e.constant(P)
	quotient := e.quotient(u.FloatMul(u.ToFloat(x), u.ToFloat(y)), 0)
	remainder := u.MulAddLow52(u.MulAddLow52(p, x, y), quotient, e.constant(MinusP))
	return Below(u, u.And(remainder, u.Literal(1<<52-1)), p)
}

// Fold returns a number congruent to x and at most (2^32 - 1)*p, for p < 2^32 and
// weight = 2^32 mod p.
func (e Estimator) Fold(x, weight vector.V) vector.V {
	return e.u.MulAdd32(e.u.And(x, e.u.Literal(1<<32-1)), e.u.High(x), e.u.Low(weight))
}

// Reduce returns x mod p, for p < 2^bits and an x/p that rounds to less than 2^32.
// If bits > TinyBits, p must be above 2^TinyBits: the 12 bits of x that the quotient
// leaves out then cost it less than 1/4.
func (e Estimator) Reduce(x vector.V, bits int) vector.V {
	u, p, top, shift := e.u, e.constant(P), x, 0
	if bits > TinyBits {
		top, shift = u.ShiftRight(x, 12), 12
	}
	quotient := u.Low(e.quotient(u.ToFloat(top), shift))
	var multiple vector.V
	if bits > 32 {
		multiple = u.ShiftLeft(u.MulAdd32(nil, quotient, u.High(p)), 32)
	}
	return e.Residue(u.Sub(x, u.MulAdd32(multiple, quotient, u.Low(p))))
}

// ReduceWhole is Reduce for any x, and any p above 2^TinyBits. It is cheaper than
// folding where a unit multiplies whole words.
func (e Estimator) ReduceWhole(x vector.V) vector.V {
	u := e.u
	quotient := u.And(e.quotient(u.ToFloat(u.ShiftRight(x, 12)), 12), u.Literal(1<<52-1))
	return e.Residue(u.Sub(x, u.DotLow([]vector.V{quotient}, []vector.V{e.constant(P)})))
}
