package ntt

import "math/bits"

// The coefficients of an integer product become limbs a segment at a time, in
// any order. What a segment carries past its own limbs is its spill, which is
// set aside and added once the next segment has been written.

const (
	// spillWords holds the top two of a coefficient's three widths, and a carry.
	spillWords = 5
	// sumWords is the room for each of the two integers that spread writes.
	sumWords = 2*(maxSegment+digitMargin) + 8
)

// carrySegment writes the limbs of count coefficients to z, as far as it
// reaches, and the rest to spill.
func (l *layout) carrySegment(z, spill []uint64, count int, w *workspace) {
	for i := range l.primes {
		row := w.digits[i*digitPitch:]
		*(*[digitMargin]uint64)(row) = [digitMargin]uint64{}
		*(*[digitMargin]uint64)(row[digitMargin+count:]) = [digitMargin]uint64{}
	}
	limbs, all := count*l.width, (count+digitMargin)*l.width
	even, odd := w.even[:all], w.odd[:all+1]
	odd[0] = 0
	l.spread[l.width](even, odd, w.digits[digitMargin-2:], &l.weights[l.width], &l.fields[0].constants)

	// If z ends first, the product does too, and all that follows is zero.
	limbs = min(limbs, len(z))
	carry := active.limbs.add(z[:limbs], even[:limbs], odd[:limbs], 0)
	for i := range spill[:spillWords] {
		spill[i], carry = bits.Add64(even[limbs+i], odd[limbs+i], carry)
	}
}

// addSpills adds each spill but the last at the end of its segment of z. The
// spills are a stride apart. What leaves z goes to the last one.
func addSpills(z []uint64, segmentLimbs int, spills []uint64, stride, segments int) {
	last := spills[(segments-1)*stride:][:spillWords]
	for i := 1; i < segments && i*segmentLimbs < len(z); i++ {
		rest := z[i*segmentLimbs:]
		addSmall(last, addSmall(rest, 0, spills[(i-1)*stride:][:min(spillWords, len(rest))]), nil)
	}
}

// addSmall adds a carry and a few limbs to z, and returns the carry out.
func addSmall(z []uint64, carry uint64, x []uint64) uint64 {
	for i, limb := range x {
		z[i], carry = bits.Add64(z[i], limb, carry)
	}
	for i := len(x); carry != 0 && i < len(z); i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return carry
}

// addWrapped adds x, which is no longer than z, modulo 2^(64*len(z)) - 1, and
// reduces fully.
func addWrapped(z, x []uint64) {
	// After a carry out, z is at most the modulus less 1, and takes the carry.
	addSmall(z, addInto(z, x), nil)
	for _, limb := range z {
		if limb != 1<<64-1 {
			return
		}
	}
	clearWords(z)
}
