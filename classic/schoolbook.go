package classic

import (
	"fmt"
	"math/bits"
)

// MulSchoolbook sets z = x*y by multiplying every limb of x by every limb of y.
func MulSchoolbook(z, x, y []uint64) error { return multiply(z, x, y, schoolbook) }

// MulDigits is [MulSchoolbook] for little-endian digits in any base from 2
// upward; base 0 stands for 2^64. It returns [ErrDigit] for base 1, and for a
// digit that is not below the base.
func MulDigits(z, x, y []uint64, base uint64) error {
	if base == 1 {
		return fmt.Errorf("%w: base 1", ErrDigit)
	}
	for _, digits := range [][]uint64{x, y} {
		for _, d := range digits {
			if d > base-1 {
				return fmt.Errorf("%w: %d is not a digit in base %d", ErrDigit, d, base)
			}
		}
	}
	return multiply(z, x, y, func(x, y nat) nat { return longMultiply(x, y, base) })
}

func schoolbook(x, y nat) nat { return longMultiply(x, y, 0) }

// longMultiply forms the product column by column. Column k is the sum of all
// x[i]*y[j] with i+j = k: a convolution, and the only part that the faster
// algorithms do differently. The carry step then keeps one digit of the
// column, and hands the rest to the next.
func longMultiply(x, y []uint64, base uint64) []uint64 {
	z := make([]uint64, len(x)+len(y))
	var sum column
	for k := range z {
		for i := max(0, k+1-len(y)); i < min(k+1, len(x)); i++ {
			sum = sum.addProduct(x[i], y[k-i])
		}
		z[k], sum = sum.carry(base)
	}
	return trim(z)
}

// A column is a 192-bit sum of products of digits.
type column struct{ lo, mid, hi uint64 }

func (c column) addProduct(x, y uint64) column {
	hi, lo := bits.Mul64(x, y)
	lo, carry := bits.Add64(c.lo, lo, 0)
	mid, carry := bits.Add64(c.mid, hi, carry)
	return column{lo, mid, c.hi + carry}
}

// carry returns c mod base and c / base.
func (c column) carry(base uint64) (digit uint64, rest column) {
	if base == 0 {
		return c.lo, column{c.mid, c.hi, 0}
	}
	rest.hi, digit = bits.Div64(0, c.hi, base)
	rest.mid, digit = bits.Div64(digit, c.mid, base)
	rest.lo, digit = bits.Div64(digit, c.lo, base)
	return digit, rest
}
