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

// Digits are converted eight at a time, one in each byte of a word, the
// first digit in the lowest.
const (
	eachByte   = 0x0101010101010101
	lowNibbles = 15 * eachByte
	topBits    = 128 * eachByte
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
	switch numerals, letters := digitLimits(uint64(base)); {
	case base <= 10:
		for len(s)-n >= 8 && areEightNumerals(loadEight(s[n:]), numerals) {
			n += 8
		}
	case base <= 36:
		for len(s)-n >= 8 && areEightDigits(loadEight(s[n:]), numerals, letters) {
			n += 8
		}
	}
	values := digitValuesIn(base)
	for n < len(s) && int(values[s[n]]) < base {
		n++
	}
	return n
}

// parse returns the value of at most groupLen valid digits.
func (r radix) parse(digits string) (group uint64) {
	if len(digits) >= 8 && (r.base == 10 || r.base == 16) {
		// The first word is moved up past the digits that the second has too.
		first := (len(digits)-1)%8 + 1
		x := loadEight(digits) << (uint(64-8*first) & 63)
		for digits = digits[first:]; ; x, digits = loadEight(digits), digits[8:] {
			if r.base == 10 {
				group = group*1e8 + parseEight(x&lowNibbles, 10)
			} else {
				group = group<<32 + parseEight(x&lowNibbles+x>>6&eachByte*9, 16) // a letter has bit 6
			}
			if digits == "" {
				return group
			}
		}
	}
	values := digitValuesIn(int(r.base))
	for i := range len(digits) {
		group = group*r.base + uint64(values[digits[i]])
	}
	return group
}

func loadEight(s string) uint64 { return binary.LittleEndian.Uint64([]byte(s[:8])) }

// digitLimits returns what to add to a byte below 128, to set its top bit if it is past
// the numerals of a base up to 36, or past its small letters.
func digitLimits(base uint64) (numerals, letters uint64) {
	return (128 - '0' - min(base, 10)) * eachByte, (128 - 'a' + 10 - base) * eachByte
}

// areEightNumerals reports whether each byte of x is a numeral within the limit.
func areEightNumerals(x, limit uint64) bool { return between(x, '0', limit)&^x&topBits == topBits }

// areEightDigits reports whether each byte of x is a numeral or a letter within the limits.
func areEightDigits(x, numerals, letters uint64) bool {
	return (between(x, '0', numerals)|between(x|('a'-'A')*eachByte, 'a', letters))&^x&topBits == topBits
}

// between sets the top bit of the bytes of x that are from first on, and within the limit.
func between(x, first, limit uint64) uint64 { return (x + (128-first)*eachByte) &^ (x + limit) }

// parseEight returns the number whose digits, in a base up to 16, have the values in x.
func parseEight(x, base uint64) uint64 {
	x = (base*x + x>>8) & 0x00ff_00ff_00ff_00ff
	x = (base*base*x + x>>16) & 0x0000ffff_0000ffff
	return (base*base*base*base*x + x>>32) & 0xffffffff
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
