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
	// barrettBits is the word size of a Barrett product, if there is one.
	barrettBits int
	// dividesByR tells that a pointwise product is x*y/2^64.
	dividesByR bool
}

func below62Bits(p uint64) bool { return p < 1<<62 }

// scalarMontgomery is the arithmetic of the pure-Go kernels.
var scalarMontgomery = &arithmetic{
	name: "montgomery", twiddleWords: 2, accepts: below62Bits, barrettBits: 64, dividesByR: true,
	encode: func(m montgomery, form uint64) twiddle { return twiddle{form, form * m.inverseP} },
}

var montgomery62 = &arithmetic{
	name: "montgomery62", twiddleWords: 2, dividesByR: true,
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

// The quotient in a Shoup twiddle needs no division: w*R = quotient*p + form.

var shoup62 = &arithmetic{
	name: "shoup62", twiddleWords: 2, accepts: below62Bits, barrettBits: 64,
	encode: func(m montgomery, form uint64) twiddle { return twiddle{m.fromForm(form), -form * m.inverseP} },
}

var ifma50 = &arithmetic{
	name: "ifma50", twiddleWords: 2, barrettBits: 52,
	accepts: func(p uint64) bool { return p < 1<<50 },
	encode:  func(m montgomery, form uint64) twiddle { return twiddle{m.fromForm(form), -form * m.inverseP >> 12} },
}

// newConstants returns what the arithmetic's kernels need to know of a modulus.
func (a *arithmetic) newConstants(m montgomery) constants {
	c := constants{
		p: m.p, twiceP: 2 * m.p, minusP: -m.p, inverseP: m.inverseP, rSquared: m.rSquared,
		floatP:     float64(m.p),
		reciprocal: math.Float64bits(1 / float64(m.p)),
		half:       a.encode(m, m.halve(m.one)),
		inverseR:   a.encode(m, 1),
	}
	if a.barrettBits > 0 {
		shift := bits.Len64(m.p) - 1
		c.barrettRight, c.barrettLeft = uint64(shift), uint64(a.barrettBits-shift)
		c.reciprocal, _ = bits.Div64(1<<shift, 0, m.p)
		c.reciprocal >>= 64 - a.barrettBits
	}
	weight := m.one
	for i := range c.pieceWeights {
		c.pieceWeights[i] = a.encode(m, weight)
		weight = m.mul(weight, m.toForm(1<<pieceBits))
	}
	return c
}
