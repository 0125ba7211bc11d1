package classic

import (
	"cmp"
	"math/bits"
)

// A nat is a natural number in little-endian limbs, with no leading zero.
// Its methods take linear time, and leave their operands alone.
type nat []uint64

func trim(x []uint64) nat {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// limb returns limb i, which is zero past the end.
func (x nat) limb(i int) uint64 {
	if i < len(x) {
		return x[i]
	}
	return 0
}

func (x nat) bitLen() int {
	if len(x) == 0 {
		return 0
	}
	return 64*len(x) - bits.LeadingZeros64(x[len(x)-1])
}

// compare returns the sign of x - y.
func (x nat) compare(y nat) int {
	for i := max(len(x), len(y)) - 1; i >= 0; i-- {
		if c := cmp.Compare(x.limb(i), y.limb(i)); c != 0 {
			return c
		}
	}
	return 0
}

func (x nat) add(y nat) nat {
	z := make(nat, max(len(x), len(y))+1)
	var carry uint64
	for i := range z {
		z[i], carry = bits.Add64(x.limb(i), y.limb(i), carry)
	}
	return trim(z)
}

// sub returns x - y, for x >= y.
func (x nat) sub(y nat) nat {
	z := make(nat, len(x))
	var borrow uint64
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y.limb(i), borrow)
	}
	return trim(z)
}

// mulWord returns x*w.
func (x nat) mulWord(w uint64) nat {
	z := make(nat, len(x)+1)
	for i := range x {
		hi, lo := bits.Mul64(x[i], w)
		sum, carry := bits.Add64(z[i], lo, 0)
		z[i], z[i+1] = sum, hi+carry
	}
	return trim(z)
}

// divWord returns x/w, rounded down.
func (x nat) divWord(w uint64) nat {
	z := make(nat, len(x))
	var rem uint64
	for i := len(x) - 1; i >= 0; i-- {
		z[i], rem = bits.Div64(rem, x[i], w)
	}
	return trim(z)
}

// shift returns x * 2^s.
func (x nat) shift(s int) nat {
	z := make(nat, s/64+len(x)+1)
	addShifted(z, x, s)
	return trim(z)
}

// word returns the 64 bits of x from bit s upward.
func (x nat) word(s int) uint64 {
	return x.limb(s/64)>>(s%64) | x.limb(s/64+1)<<(64-s%64)
}

// piece returns digit i of x in base 2^width.
func (x nat) piece(i, width int) nat {
	z := make(nat, width/64+1)
	for j := range z {
		z[j] = x.word(i*width + 64*j)
	}
	z[width/64] &= 1<<(width%64) - 1
	return trim(z)
}

// join returns the sum of pieces[i] * 2^(i*width). The pieces may be wider
// than width.
func join(width int, pieces ...nat) nat {
	longest := 0
	for _, p := range pieces {
		longest = max(longest, len(p))
	}
	z := make(nat, len(pieces)*width/64+longest+1)
	for i, p := range pieces {
		addShifted(z, p, i*width)
	}
	return trim(z)
}

// addShifted adds x * 2^s to z in place. The sum must fit.
func addShifted(z []uint64, x nat, s int) {
	z, s = z[s/64:], s%64
	var below, carry uint64
	for i := 0; i < len(z) && (i <= len(x) || carry != 0); i++ {
		z[i], carry = bits.Add64(z[i], x.limb(i)<<s|below>>(64-s), carry)
		below = x.limb(i)
	}
}
