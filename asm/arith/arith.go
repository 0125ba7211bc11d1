// Package arith has the modular arithmetics, written against a vector unit.
//
// Every element carries a bound on its size. An arithmetic reduces an element
// when the next step needs it smaller, so ranges hold by construction. Where
// that is left to the network, as for the factors of a floating-point product,
// it panics on a bound that is too large.
package arith

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// An Elem is a vector of residues in an arithmetic's own representation.
type Elem struct {
	V vector.V
	// Bound limits the magnitude, in multiples of the modulus. Floor is a lower
	// limit, in an unsigned arithmetic that has a use for one.
	Floor, Bound float64
}

// A Twiddle is a known factor, as the one or two words that an arithmetic
// multiplies by. The library's encoders write them.
type Twiddle []vector.V

// Traits describe an arithmetic.
type Traits struct {
	// Name starts the names of the kernels, and Variable is the library's for it.
	Name, Variable string
	TwiddleWords   int
	// Forward and Inverse bound the elements between the passes of each
	// direction, and Spectrum the factors of a pointwise product.
	Forward, Inverse, Spectrum float64
	// Addend is the bound up to which two elements add without a reduction.
	Addend float64
	// WordBits is the size of the largest integer that Enter and Mul take.
	WordBits int
}

// An Arithmetic computes modulo one prime, whose constants it has the address of.
type Arithmetic interface {
	Traits() Traits
	// Enter converts an integer below the modulus. Canonical converts back,
	// reducing fully.
	Enter(x vector.V) Elem
	Canonical(x Elem) vector.V
	// Fit reduces x as far as it takes to be within bound.
	Fit(x Elem, bound float64) Elem
	// Settle marks the element that the next butterflies only add to. An
	// arithmetic that lets elements grow stops the growth there.
	Settle(x Elem) Elem
	Add(x, y Elem) Elem
	Sub(x, y Elem) Elem
	Mul(x Elem, w Twiddle) Elem
	// Product multiplies two elements. Montgomery's also divides by its R.
	Product(x, y Elem) Elem
	// MulTwiddles returns the twiddle of a product of two twiddles.
	MulTwiddles(w, factor Twiddle) Twiddle
}

// A Dotter also sums several of what Product returns, with one reduction.
type Dotter interface {
	Arithmetic
	Dot(x, y []Elem) Elem
	// Negate takes what Mul returns, and gives a factor for Dot.
	Negate(x Elem) Elem
}

// A WordReducer reduces any word at once, if the modulus is above 2^43 or the word.
type WordReducer interface{ ReduceWord(x vector.V) Elem }

// The functions below use an arithmetic's own way, if it has one.

// Centre readies x for so many forward butterflies that only add to it, and that
// should leave it within bound.
func Centre(a Arithmetic, x Elem, layers int, bound float64) Elem {
	if own, ok := a.(interface {
		centre(x Elem, layers int, bound float64) Elem
	}); ok {
		return own.centre(x, layers, bound)
	}
	return x
}

// Forward is the butterfly (x + wy, x - wy).
func Forward(a Arithmetic, x, y Elem, w Twiddle) (Elem, Elem) {
	if own, ok := a.(interface {
		forward(x, y Elem, w Twiddle) (Elem, Elem)
	}); ok {
		return own.forward(x, y, w)
	}
	t := a.Mul(y, w)
	return a.Add(x, t), a.Sub(x, t)
}

// Last is Forward into integers below the modulus.
func Last(a Arithmetic, x, y Elem, w Twiddle) (vector.V, vector.V) {
	if own, ok := a.(interface {
		last(x, y Elem, w Twiddle) (vector.V, vector.V)
	}); ok {
		return own.last(x, y, w)
	}
	return reduceBoth(a, x, y, w)
}

func reduceBoth(a Arithmetic, x, y Elem, w Twiddle) (vector.V, vector.V) {
	x, y = Forward(a, x, y, w)
	return a.Canonical(x), a.Canonical(y)
}

// Derive returns w, with its second word computed from the first if that is cheap.
func Derive(a Arithmetic, w Twiddle) Twiddle {
	if own, ok := a.(interface{ derive(first vector.V) Twiddle }); ok {
		return own.derive(w[0])
	}
	return w
}

// WeightedSum returns x[0]*w[0] + x[1]*w[1] + ...
func WeightedSum(a Arithmetic, x []Elem, w []Twiddle) Elem {
	if own, ok := a.(interface {
		weightedSum(x []Elem, w []Twiddle) Elem
	}); ok {
		return own.weightedSum(x, w)
	}
	sum := a.Mul(x[0], w[0])
	for i := 1; i < len(x); i++ {
		sum = a.Add(sum, a.Mul(x[i], w[i]))
	}
	return sum
}

// Inverse is the butterfly (x + y, w(x - y)).
func Inverse(a Arithmetic, x, y Elem, w Twiddle) (Elem, Elem) {
	return a.Add(x, y), a.Mul(a.Sub(x, y), w)
}

// LoadTwiddle broadcasts a twiddle whose words are consecutive.
func LoadTwiddle(u vector.Unit, a Arithmetic, at ir.Address) Twiddle {
	w := make(Twiddle, a.Traits().TwiddleWords)
	for i := range w {
		w[i] = u.Broadcast(at.Words(i))
	}
	return w
}

// Below returns x mod m, for x < 2m and m < 2^63.
func Below(u vector.Integers, x, m vector.V) vector.V { return u.NonNegative(u.Sub(x, m), x) }
