package bigint

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// A radix converts between digits and groups: as many digits as fit a limb.
type radix struct {
	base      uint64
	groupLen  int    // digits in a group
	groupBase uint64 // base^groupLen
}

func validBase(base int) bool { return 2 <= base && base <= big.MaxBase }

func powerOfTwo(base int) bool { return base&(base-1) == 0 }

func newRadix(base int) radix {
	r := radix{base: uint64(base), groupBase: 1}
	for {
		overflow, next := bits.Mul64(r.groupBase, r.base)
		if overflow != 0 {
			return r
		}
		r.groupLen++
		r.groupBase = next
	}
}

// A radixPower is a power of a base, as significant*B^zeros. Leaving out the low
// zero limbs shortens a power of ten by three tenths.
type radixPower struct {
	significant *big.Int
	zeros       int
}

func (p radixPower) size() int { return size(p.significant) + p.zeros }

// powers returns groupBase^(groups * 2^i) for each i below count.
func (r radix) powers(groups, count int) []radixPower {
	first := append(make([]uint64, 0, groups), 1)
	for range groups {
		if top := mulAddLimb(first, r.groupBase, 0); top != 0 {
			first = append(first, top)
		}
	}
	powers := make([]radixPower, count)
	p, zeros := setLimbs(new(big.Int), first), 0
	for i := range powers {
		if i > 0 {
			p, zeros = Mul(new(big.Int), p, p), 2*zeros
		}
		more := int(p.TrailingZeroBits() / 64)
		p, zeros = high(p, more), zeros+more
		powers[i] = radixPower{p, zeros}
	}
	return powers
}

// Decimal digits are converted eight at a time, one in each byte of a word, the
// first digit in the lowest.
const (
	eachByte   = 0x0101010101010101
	eightZeros = '0' * eachByte
)

// format writes the len(out) <= groupLen low digits of a group.
func (r radix) format(out []byte, group uint64) {
	if r.base == 10 && len(out) == 19 {
		top := group / 1e16
		out[0], out[1], out[2] = '0'+byte(top/100), '0'+byte(top/10%10), '0'+byte(top%10)
		binary.LittleEndian.PutUint64(out[3:], formatEight(group/1e8%1e8))
		binary.LittleEndian.PutUint64(out[11:], formatEight(group%1e8))
		return
	}
	for i := len(out) - 1; i >= 0; i-- {
		out[i] = alphabet[group%r.base]
		group /= r.base
	}
}

// formatEight returns the digits of x < 10^8. It halves lanes of 8, 4 and then 2
// digits, dividing by 100 and 10 with multipliers that are exact in that range.
func formatEight(x uint64) uint64 {
	x = x/1e4 | x%1e4<<32
	hundreds := x * 5243 >> 19 & 0x0000007f_0000007f
	x = hundreds | (x-100*hundreds)<<16
	tens := x * 103 >> 10 & 0x000f_000f_000f_000f
	return tens | (x-10*tens)<<8 | eightZeros
}

// leadingDigits returns how many bytes at the start of s are digits in the base.
func leadingDigits(s string, base int) (n int) {
	for base == 10 && len(s)-n >= 8 && areEightDigits(loadEight(s[n:])) {
		n += 8
	}
	values := digitValuesIn(base)
	for n < len(s) && int(values[s[n]]) < base {
		n++
	}
	return n
}

// parse returns the value of at most groupLen valid digits.
func (r radix) parse(digits string) (group uint64) {
	for ; r.base == 10 && len(digits) >= 8; digits = digits[8:] {
		group = group*1e8 + parseEight(loadEight(digits))
	}
	values := digitValuesIn(int(r.base))
	for i := range len(digits) {
		group = group*r.base + uint64(values[digits[i]])
	}
	return group
}

func loadEight(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

// areEightDigits reports whether each byte of x is a decimal digit.
func areEightDigits(x uint64) bool {
	x ^= eightZeros
	return (x|(x+6*eachByte))&(0xf0*eachByte) == 0
}

// parseEight undoes formatEight.
func parseEight(x uint64) uint64 {
	x ^= eightZeros
	x = (10*x + x>>8) & 0x00ff_00ff_00ff_00ff
	x = (100*x + x>>16) & 0x0000ffff_0000ffff
	return (1e4*x + x>>32) & 0xffffffff
}

func digitValuesIn(base int) *[256]byte {
	if base > 36 {
		return &digitValues[1]
	}
	return &digitValues[0]
}

// digitValues maps a byte to its value as a digit, or to MaxBase if it is none:
// first for the bases up to 36, which ignore case, and then for the others.
var digitValues = func() (values [2][256]byte) {
	for c := range 256 {
		values[0][c], values[1][c] = big.MaxBase, big.MaxBase
	}
	for i, c := range alphabet {
		values[0][c], values[1][c] = byte(i), byte(i)
		if i >= 36 {
			values[0][c] -= 26
		}
	}
	return values
}()
