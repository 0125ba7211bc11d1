package arith

import (
	"math"

	"github.com/ntt/ntt/asm/vector"
)

// EnterLazy converts an integer below bound times the modulus.
func EnterLazy(a Arithmetic, x vector.V, bound float64) Elem {
	if own, ok := a.(interface{ enterBelowTwice(x vector.V) Elem }); ok && bound == 2 {
		return own.enterBelowTwice(x)
	}
	return Elem{V: a.Enter(x).V, Bound: bound}
}

// enterBelowTwice takes off p along with the exponent that makes a double of x.
func (a float50) enterBelowTwice(x vector.V) Elem {
	u, bias := a.u, a.u.Literal(math.Float64bits(1<<52))
	return Elem{V: u.FloatSub(u.Or(x, bias), u.FloatAdd(bias, a.constant(FloatP))), Bound: 1}
}
