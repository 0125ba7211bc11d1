package poly

import (
	"math/big"
	"math/bits"
)

const wordBits = bits.UintSize

// pack returns the sum of x[i] * 2^(i*width). No magnitude may have more than
// width bits.
func pack(x []*big.Int, width int) *big.Int {
	var parts [2][]big.Word // the positive and the negative terms
	for i, c := range x {
		if c == nil {
			continue
		}
		part := &parts[c.Sign()>>1&1]
		if *part == nil {
			*part = make([]big.Word, len(x)*width/wordBits+2)
		}
		slot, shift := (*part)[i*width/wordBits:], uint(i*width)%wordBits
		for j, w := range c.Bits() {
			slot[j] |= w << shift
			slot[j+1] |= w >> (wordBits - shift)
		}
	}
	z := new(big.Int).SetBits(parts[0])
	return z.Sub(z, new(big.Int).SetBits(parts[1]))
}

// unpack undoes pack, for n coefficients of magnitude below 2^(width-1).
//
// In |v|, a slot with its top bit set is negative, in two's complement, and has
// borrowed one from the slot above.
func unpack(v *big.Int, n, width int) []*big.Int {
	words := v.Bits()
	wordAt := func(bit int) big.Word {
		var w big.Word
		i, shift := bit/wordBits, uint(bit)%wordBits
		if i < len(words) {
			w = words[i] >> shift
		}
		if i+1 < len(words) {
			w |= words[i+1] << (wordBits - shift)
		}
		return w
	}
	z := newInts(n, width)
	var borrowed uint
	for i, c := range z {
		// A positive magnitude is slot + borrowed, and a negative one ^slot + 1 - borrowed.
		negative := uint(wordAt((i+1)*width-1) & 1)
		carry := borrowed ^ negative
		magnitude := c.Bits()[:width/wordBits+1]
		for j := range magnitude {
			var w uint
			w, carry = bits.Add(uint(wordAt(i*width+j*wordBits))^-negative, 0, carry)
			magnitude[j] = big.Word(w)
		}
		magnitude[width/wordBits] &= 1<<(width%wordBits) - 1
		if c.SetBits(magnitude); (negative == 1) != (v.Sign() < 0) {
			c.Neg(c)
		}
		borrowed = negative
	}
	return z
}
