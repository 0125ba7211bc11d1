package ntt

import (
	"math"
	"math/bits"
)

// A twiddle is a known factor, encoded for one arithmetic's multiplication.
type twiddle [2]uint64

// An arithmetic is one way for kernels to compute modulo p. The vector ones are
// defined in asm/arith; this is what their callers must prepare.
type arithmetic struct {
	name         string
	twiddleWords int
	// accepts reports whether transforms and products are right modulo the odd p.
	accepts func(p uint64) bool
	// encode returns the twiddle of the residue whose Montgomery form is given,
	// in constant time.
	encode func(m montgomery, form uint64) twiddle
	// productShift is the power of two that a pointwise product is divided by.
	productShift int
}

func belowBits(n int) func(uint64) bool { return func(p uint64) bool { return p < 1<<n } }

// These are the arithmetics of the pure-Go kernels.
var (
	scalarMontgomery   = &arithmetic{name: "montgomery", twiddleWords: 1, accepts: belowBits(62), encode: encodeForm, productShift: 64}
	scalarMontgomery61 = &arithmetic{name: "montgomery61", twiddleWords: 1, accepts: belowBits(61), encode: encodeForm}
)

func encodeForm(_ montgomery, form uint64) twiddle { return twiddle{form} }

var montgomery62 = &arithmetic{
	name: "montgomery62", twiddleWords: 2, productShift: 64,
	accepts: func(p uint64) bool { return p>>61 == 1 && uint32(p) == 1 },
	encode: func(m montgomery, form uint64) twiddle {
		return twiddle{uint64(m.centre(m.mul(form, 1<<32))), uint64(m.centre(form))}
	},
}

var float50 = &arithmetic{
	name: "float50", twiddleWords: 1,
	accepts: func(p uint64) bool { return p < floatLimit },
	encode: func(m montgomery, form uint64) twiddle {
		return twiddle{math.Float64bits(float64(m.centre(m.fromForm(form))))}
	},
}

var (
	shoup62 = &arithmetic{name: "shoup62", twiddleWords: 2, accepts: belowBits(62), encode: encodeShoup}
	shoup61 = &arithmetic{name: "shoup61", twiddleWords: 2, accepts: belowBits(61), encode: encodeShoup}
	ifma50  = &arithmetic{name: "ifma50", twiddleWords: 2, accepts: belowBits(50), encode: encodeIFMA, productShift: 52}
	ifma49  = &arithmetic{name: "ifma49", twiddleWords: 2, accepts: belowBits(49), encode: encodeIFMA, productShift: 52}
)

// acceptsElements reports whether element-wise kernels are right modulo the odd q.
func (a *arithmetic) acceptsElements(q uint64) bool { return a.accepts(q) || a == float50 && q < 1<<50 }

// encodeShoup needs no division for its quotient, as w*R = quotient*p + form.
func encodeShoup(m montgomery, form uint64) twiddle {
	return twiddle{m.fromForm(form), -form * m.inverseP}
}

func encodeIFMA(m montgomery, form uint64) twiddle {
	form = m.mul(form, 1<<52)
	return twiddle{form, form*m.inverseP&(1<<52-1) - 1}
}

// productScale returns the Montgomery form of 2^productShift.
func (a *arithmetic) productScale(m montgomery) uint64 {
	root := m.toForm(1 << (a.productShift / 2))
	return m.mul(root, root)
}

// newConstants returns what the arithmetic's kernels need to know of a modulus.
func (a *arithmetic) newConstants(m montgomery) constants {
	shift := bits.Len64(m.p) - 1
	c := constants{
		p: m.p, twiceP: 2 * m.p, fourP: 4 * m.p, minusP: -m.p, inverseP: m.inverseP, rSquared: m.rSquared,
		floatP: float64(m.p), floatInverse: 1 / float64(m.p),
		barrettRight: uint64(shift), barrettLeft: uint64(64 - shift),
		half:     a.encode(m, m.halve(m.one)),
		inverseR: a.encode(m, 1),
	}
	c.barrettInverse, _ = bits.Div64(1<<shift, 0, m.p)
	weight := m.one
	for i := range c.pieceWeights {
		c.pieceWeights[i] = a.encode(m, weight)
		weight = m.mul(weight, m.toForm(1<<pieceBits))
	}
	return c
}
