package crt

import (
	"math/bits"

	"github.com/ntt/ntt/internal/limbs"
)

// The coefficients of an integer product become limbs a segment at a time, in
// any order. What a segment carries past its own limbs is its spill, which is
// set aside and added once the next segment has been written.

// SpillWords holds the top two of a coefficient's three widths, and a carry.
const SpillWords = 5

// Carry writes the limbs of the count coefficients whose digits are in w to z, as
// far as it reaches, and the rest to spill.
func (c *Converter) Carry(z, spill []uint64, w *Workspace, count int, s Packing) {
	for i := range s.Primes {
		row := w.digits[i*digitPitch:]
		*(*[digitMargin]uint64)(row) = [digitMargin]uint64{}
		*(*[digitMargin]uint64)(row[digitMargin+count:]) = [digitMargin]uint64{}
	}
	all := (count + digitMargin) * s.Width
	even, odd := w.even[:all], w.odd[:all+1]
	odd[0] = 0
	c.kernels.Recombine[s.Width](even, odd, w.digits[digitMargin-2:], c.weights[s.Width], &c.constants[0])

	// If z ends first, the product does too, and all that follows is zero.
	n := min(count*s.Width, len(z))
	carry := c.limbs.Add(z[:n], even[:n], odd[:n])
	for i := range spill[:SpillWords] {
		spill[i], carry = bits.Add64(even[n+i], odd[n+i], carry)
	}
}

// AddSpills adds each spill but the last at the end of its segment of z. The
// spills are a stride apart. What leaves z goes to the last one.
func (c *Converter) AddSpills(z []uint64, segmentLimbs int, spills []uint64, stride, segments int) {
	last := spills[(segments-1)*stride:][:SpillWords]
	for i := 1; i < segments && i*segmentLimbs < len(z); i++ {
		rest := z[i*segmentLimbs:]
		limbs.Carry(last, c.limbs.AddInto(rest, spills[(i-1)*stride:][:min(SpillWords, len(rest))]))
	}
}
