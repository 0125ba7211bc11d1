// Package arith has the ways to compute modulo a word: scalar Montgomery
// arithmetic, and the twiddles and constants that each kind of kernel takes.
package arith

import (
	"math"
	"math/bits"
)

// A Twiddle is a known factor, encoded for one arithmetic's multiplication.
type Twiddle [2]uint64

// An Arithmetic is one way for kernels to compute modulo p. The vector ones are
// defined in asm/arith; this is what their callers must prepare.
type Arithmetic struct {
	Name         string
	TwiddleWords int
	Ranges       Ranges
	// Accepts reports whether transforms and products are right modulo the odd p.
	Accepts func(p uint64) bool
	// Encode returns the twiddle of the residue whose Montgomery form is given,
	// in constant time.
	Encode func(m Montgomery, form uint64) Twiddle
	// ProductShift is the power of two that a pointwise product is divided by.
	ProductShift int
}

// Ranges bound the values that kernels hand to one another, in multiples of p:
// between the passes of each direction, and as factors of a pointwise product.
// Float50's values are signed, and bounded in multiples of FloatLimit.
type Ranges struct{ Forward, Inverse, Spectrum float64 }

// The arithmetics of the pure-Go kernels, and then those of the vector ones.
var (
	Scalar62 = &Arithmetic{"montgomery", 1, Ranges{4, 2, 1}, belowBits(62), encodeForm, 64}
	Scalar61 = &Arithmetic{"montgomery61", 1, Ranges{8, 2, 1}, belowBits(61), encodeForm, 64}
	Scalar64 = &Arithmetic{"montgomery64", 1, Ranges{1, 1, 1}, func(uint64) bool { return true }, encodeForm, 64}

	Goldilocks   = &Arithmetic{"goldilocks", 2, Ranges{1, 1, 1}, isGoldilocks, encodeGoldilocks, 0}
	Montgomery62 = &Arithmetic{"montgomery62", 2, montgomery62Ranges, hasLowHalfOne, encodeHalves, 64}
	Float50      = &Arithmetic{"float50", 2, float50Ranges, belowFloatLimit, encodeFloat, 0}
	Shoup62      = &Arithmetic{"shoup62", 2, shoup62Ranges, belowBits(62), encodeShoup, 0}
	Shoup61      = &Arithmetic{"shoup61", 2, shoup61Ranges, belowBits(61), encodeShoup, 0}
	IFMA50       = &Arithmetic{"ifma50", 2, ifma50Ranges, belowBits(50), encodeIFMA, 52}
	IFMA49       = &Arithmetic{"ifma49", 2, ifma49Ranges, belowBits(49), encodeIFMA, 52}
)

func belowBits(n int) func(uint64) bool { return func(p uint64) bool { return p < 1<<n } }
func belowFloatLimit(p uint64) bool     { return p < FloatLimit }
func isGoldilocks(p uint64) bool        { return p == 1<<64-1<<32+1 }
func hasLowHalfOne(p uint64) bool       { return p>>61 == 1 && uint32(p) == 1 }

// AcceptsElements reports whether element-wise kernels are right modulo the odd q.
func (a *Arithmetic) AcceptsElements(q uint64) bool { return a.Accepts(q) || a == Float50 && q < 1<<50 }

func encodeForm(_ Montgomery, form uint64) Twiddle { return Twiddle{form} }

func encodeGoldilocks(m Montgomery, form uint64) Twiddle { return Twiddle{m.Mul(form, 1<<32), form} }

func encodeHalves(m Montgomery, form uint64) Twiddle {
	return Twiddle{uint64(m.Centre(m.Mul(form, 1<<32))), uint64(m.Centre(form))}
}

// encodeFloat takes w/p from integers, so that it does not depend on the rounding mode.
func encodeFloat(m Montgomery, form uint64) Twiddle {
	fraction := float64(int64(-form*m.InverseP)>>10) * 0x1p-54
	return Twiddle{math.Float64bits(float64(m.Centre(m.FromForm(form)))), math.Float64bits(fraction)}
}

// encodeShoup needs no division for its quotient, as w*R = quotient*p + form.
func encodeShoup(m Montgomery, form uint64) Twiddle {
	return Twiddle{m.FromForm(form), -form * m.InverseP}
}

// encodeIFMA cuts 104 bits of w/p in two, and rounds them up.
func encodeIFMA(m Montgomery, form uint64) Twiddle {
	first, second := -form*m.InverseP, -m.ToForm(form)*m.InverseP
	return Twiddle{first >> 12, (first<<52>>12 | second>>24) + 1}
}

// ProductScale returns the Montgomery form of 2^ProductShift.
func (a *Arithmetic) ProductScale(m Montgomery) uint64 {
	root := m.ToForm(1 << (a.ProductShift / 2))
	return m.Mul(root, root)
}

// NewMultiples takes any p, even or odd.
func NewMultiples(p uint64) Multiples {
	return Multiples{P: p, TwiceP: 2 * p, FourP: 4 * p, MinusP: -p}
}

// NewConstants returns what the arithmetic's kernels need to know of a modulus.
func (a *Arithmetic) NewConstants(m Montgomery) Constants {
	shift := bits.Len64(m.P) - 1
	c := Constants{
		Multiples: NewMultiples(m.P), InverseP: m.InverseP, RSquared: m.RSquared,
		ThriceP: 3 * m.P, MinusHalfP: -(m.P >> 1), HalfFraction: encodeIFMA(m, m.ToForm(m.P>>1))[0] + 2,
		BarrettRight: uint64(shift), BarrettLeft: uint64(64 - shift),
		Half:     a.Encode(m, m.Halve(m.One)),
		InverseR: a.Encode(m, 1),
	}
	c.BarrettInverse, _ = bits.Div64(1<<shift, 0, m.P)
	// A floating-point division would round as the thread happens to. The
	// quotient is never a tie, as p is odd.
	c.FloatP, c.FloatInverse = float64(m.P), math.Ldexp(float64((c.BarrettInverse>>10+1)>>1), -53-shift)
	c.FloatNudge = c.FloatInverse / 3
	weight := m.One
	for i := range c.PieceWeights {
		c.PieceWeights[i] = a.Encode(m, weight)
		weight = m.Mul(weight, m.ToForm(1<<PieceBits))
	}
	return c
}
