package arith

import (
	"math"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// biasedFloat50 is float50 with another way to multiply by a twiddle.
type biasedFloat50 struct{ float50 }

// BiasedFloat50 returns Float50 for a unit whose fused multiplies can only
// overwrite their addend. There Product takes seven instructions, one of them
// a copy; Mul takes six.
func BiasedFloat50(u vector.Unit, constants ir.Address) Arithmetic {
	return biasedFloat50{float50{u, constants, FloatLimit}}
}

// Mul returns x*w - q*p, but never takes the rounder R out of the quotient q.
// With high the double nearest to (q+R)*p, that is the sum of R*p - high + x*w
// and high - (q+R)*p. R*p is a double, as 3p < 2^53, and within a factor of two
// of high, so their difference is exact; the other results are integers below
// 2^53. The quotient, and so the bound, is that of float50.
func (a biasedFloat50) Mul(x Elem, w Twiddle) Elem {
	u, round, p := a.u, a.u.Literal(math.Float64bits(rounder)), a.constant(FloatP)
	biased := u.FloatMulAdd(x.V, w[1], round)
	high := u.FloatMul(biased, p)
	rest := u.FloatMulAdd(x.V, w[0], u.FloatSub(u.FloatMul(round, p), high))
	return Elem{V: u.FloatAdd(rest, u.FloatSubMul(high, biased, p)), Bound: a.float50.Mul(x, w).Bound}
}
