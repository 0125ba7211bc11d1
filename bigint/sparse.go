package bigint

// Sparse numbers.
//
// Transforms cost the same whatever the limbs are, while math/big passes quickly
// over runs of zeros and, as Karatsuba's differences cancel, over runs of ones.
// Numbers such as 2^k and 2^k ± c are therefore taken as short sums of terms
// ±limb * B^i, and a product with one costs a pass over the other operand for
// each term.

import "math/bits"

// A term is ±limb * B^shift.
type term struct {
	limb     uint64
	shift    int
	negative bool
}

// eachTerm yields terms whose sum is x, until yield returns false.
func eachTerm(x []uint64, yield func(term) bool) {
	const ones = ^uint64(0)
	var filler uint64 // the limbs of the current run: zeros or ones
	for i, limb := range x {
		if limb == filler {
			continue
		}
		// A run of ones is a negative term at its start, and a carry out of its end.
		t := term{limb: limb - filler, shift: i}
		if filler = 0; i+1 < len(x) && x[i+1] == ones {
			t.limb, t.negative, filler = -t.limb, true, ones
		}
		if !yield(t) {
			return
		}
	}
	if filler == ones {
		yield(term{limb: 1, shift: len(x)})
	}
}

// isSparse reports whether x is long, and has few terms for its length and for the
// back end.
func isSparse(x []uint64) bool { return len(x) >= schoolbookLen && hasFewTerms(x) }

func hasFewTerms(x []uint64) bool {
	left := min(len(x)/8, threshold.terms)
	eachTerm(x, func(term) bool {
		left--
		return left >= 0
	})
	return left >= 0
}

// mulSparse sets z = x*y, term by term of y. z has the length of both, and
// overlaps neither.
func mulSparse(z, x, y []uint64) {
	clear(z)
	eachTerm(y, func(t term) bool {
		if t.negative {
			subMulLimb(z[t.shift:], x, t.limb)
		} else {
			addMulLimb(z[t.shift:], x, t.limb)
		}
		return true
	})
}

// addMulLimb adds x*y to z, which is at least as long as x, modulo B^len(z).
func addMulLimb(z, x []uint64, y uint64) {
	if y == 1 {
		addInto(z, x)
		return
	}
	var carry uint64
	for i, limb := range x {
		hi, lo := bits.Mul64(limb, y)
		lo, c := bits.Add64(lo, z[i], 0)
		hi, _ = bits.Add64(hi, 0, c)
		z[i], c = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
	}
	increment(z[len(x):], carry)
}

// subMulLimb is addMulLimb for a difference: z - p is the complement of ^z + p.
func subMulLimb(z, x []uint64, y uint64) {
	complement(z)
	addMulLimb(z, x, y)
	complement(z)
}
