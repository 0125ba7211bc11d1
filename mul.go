package ntt

import (
	"fmt"
	"math/bits"
)

// maxProductWords is the most limbs or coefficients in a product: 2^31, or
// 2^26 where addresses have 32 bits.
const maxProductWords = 1 << (26 + 5*(bits.UintSize/64))

// Mul sets z = x*y. Limbs are little-endian; leading zeros and empty operands
// are fine. Passing the same slice as x and y takes a faster path.
//
// It panics unless len(z) == len(x)+len(y) and z overlaps neither operand, or
// if len(z) is above 2^31 (2^26 on 32-bit targets). Its time depends on the
// operands' values.
func Mul(z, x, y []uint64) { Multiplier{}.Mul(z, x, y) }

// Mul is like the function [Mul], with m's settings.
func (m Multiplier) Mul(z, x, y []uint64) {
	m.checkProduct("Mul", z, x, y, len(z) == len(x)+len(y), "len(x)+len(y)")
	m.mul(z, x, y)
}

// checkProduct panics on a caller's mistake. rule is what len(z) must be.
func (m Multiplier) checkProduct(name string, z, x, y []uint64, lengthFits bool, rule string) {
	switch {
	case !lengthFits:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, len(x) %d and len(y) %d, but len(z) must be %s",
			name, len(z), len(x), len(y), rule))
	case len(z) > maxProductWords:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, above the limit of %d", name, len(z), maxProductWords))
	case overlap(z, x) || overlap(z, y):
		panic("ntt: " + name + ": z overlaps an operand")
	}
	m.check()
}

func (m Multiplier) mul(z, x, y []uint64) {
	x, y = trim(x), trim(y)
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		clearWords(z)
		return
	}
	if n := len(x) + len(y); n < len(z) {
		clearWords(z[n:])
		z = z[:n]
	}
	switch {
	case m.transforms(active.integers.transformWins(len(x), len(y))):
		m.mulByTransforms(z, x, y)
	case m.Method == Auto:
		mulKaratsuba(z, x, y)
	case m.Method == Karatsuba:
		mulKaratsubaForced(z, x, y)
	default:
		mulSchoolbook(z, x, y)
	}
}

func (m Multiplier) mulByTransforms(z, x, y []uint64) {
	if h := wrapPoint(len(z), len(x), len(y)); h > 0 {
		m.mulWrap(z[:h], x, y)
		m.unwrap(z, x, y, h)
		return
	}
	e, workers := m.engine(), m.workers(len(z))
	s := e.cheapest(len(x), len(y), len(z), workers)
	product{z: z, x: x, y: y}.runRoute(plan(e, s, len(x), len(y), workers), workers)
}
