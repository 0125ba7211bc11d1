package bigfloat

// Decimal expansions.
//
// The digits of m*2^e, to t places after the point, are those of the integer part of
// m*2^(e+t)*5^t. Only the places that rounding looks at are computed. If anything is left
// beyond them, one more digit 1 stands for it.

import (
	"math/big"
	"strings"

	"github.com/ntt/ntt/bigint"
)

// A decimal is 0.digits * 10^point. Neither its first digit nor its last is 0, and zero
// has none.
type decimal struct {
	digits string
	point  int64
}

// newDecimal returns the decimal whose integer has that many places too many.
func newDecimal(integer string, places int64, inexact bool) decimal {
	integer = strings.TrimLeft(integer, "0")
	point := int64(len(integer)) - places
	if inexact {
		return decimal{integer + "1", point}
	}
	return decimal{strings.TrimRight(integer, "0"), point}
}

// decimalPlaces returns within 1 of n*log10(2), for |n| < 2^33.
func decimalPlaces(n int64) int64 {
	const high, low = 84732411018727 >> 24, 84732411018727 & (1<<24 - 1) // 2^48 * log10(2)
	return (n*high + n*low>>24 + 1<<23) >> 24
}

// scale takes w.x, which stands for w.x*2^e, to the given places: w.result gets the
// integer part, and w.spare the remainder over w.y. It returns the factor that w.x took on.
func (w *workspace) scale(e, places int64) (factor *big.Int) {
	power := func(z *big.Int, fives, twos int64) *big.Int {
		return z.Lsh(bigint.Exp(z, big.NewInt(5), big.NewInt(fives), nil), uint(max(twos, 0)))
	}
	factor = power(new(big.Int), places, e+places)
	bigint.Mul(&w.spare, &w.x, factor)
	bigint.QuoRem(&w.result, &w.spare, power(&w.y, -places, -e-places), &w.spare)
	return factor
}

// expand returns a regular |x| to the given places, which may be negative.
func (w *workspace) expand(x *big.Float, places int64) decimal {
	if decimalPlaces(-int64(x.MantExp(nil))) > places+1 {
		return newDecimal("", places, true)
	}
	e := w.split(&w.x, x, x.MinPrec())
	places = min(places, max(-e, 0)) // the rest are zeros
	w.scale(e, places)
	return newDecimal(bigint.Text(&w.result, 10), places, w.spare.Sign() != 0)
}

// significant returns a regular |x|, rounded to n > 0 digits.
func (w *workspace) significant(x *big.Float, n int64) decimal {
	return w.expand(x, n+2-decimalPlaces(int64(x.MantExp(nil))-1)).round(n)
}

// shortest returns the digits that math/big picks to identify a regular |x|. It cuts them
// at the first place where they can stay within half a unit of x's last bit. That bound
// itself will do if the bit is 0.
func (w *workspace) shortest(x *big.Float) decimal {
	e := w.split(&w.x, x, x.Prec()+1)
	closed := w.x.Bit(1) == 0
	places := 3 - decimalPlaces(e) // half a unit is then from 100 to 10,000
	half := w.scale(e, places)
	integer := bigint.Text(&w.result, 10)
	bound := func(remainder *big.Int) decimal {
		offset, rest := bigint.DivMod(new(big.Int), remainder, &w.y, remainder)
		return newDecimal(addToDigits(integer, offset.Int64()), places, rest.Sign() != 0)
	}
	d := newDecimal(integer, places, w.spare.Sign() != 0)
	lower, upper := bound(w.x.Sub(&w.spare, half)), bound(w.x.Add(&w.spare, half))
	for i := range len(d.digits) {
		digit, below, above := d.digits[i], lower.at(i), upper.at(i)
		down := digit != below || closed && len(lower.digits) == i+1
		up := digit != above && (closed || above > digit+1 || len(upper.digits) > i+1)
		if down && up {
			return d.round(int64(i + 1))
		} else if down || up {
			return d.cut(i+1, up)
		}
	}
	return d
}

// addToDigits returns the digits of a sum that is not negative, perhaps after zeros.
func addToDigits(digits string, n int64) string {
	sum := []byte("000000" + digits)
	for i := len(sum) - 1; n != 0; i-- {
		n += int64(sum[i] - '0')
		digit := (n%10 + 10) % 10
		sum[i], n = '0'+byte(digit), (n-digit)/10
	}
	return string(sum)
}

func (d decimal) at(i int) byte {
	if i >= len(d.digits) {
		return '0'
	}
	return d.digits[i]
}

// round returns the nearest decimal of n digits, and of two the even one.
func (d decimal) round(n int64) decimal {
	if n < 0 {
		return decimal{}
	}
	kept := int(min(n, int64(len(d.digits))))
	if rest := d.digits[kept:]; rest != "5" {
		return d.cut(kept, rest > "5")
	}
	return d.cut(kept, kept > 0 && d.digits[kept-1]&1 == 1)
}

// cut returns d rounded to n digits, up or else down.
func (d decimal) cut(n int, up bool) decimal {
	if !up || n == len(d.digits) {
		return decimal{strings.TrimRight(d.digits[:n], "0"), d.point}
	}
	kept := strings.TrimRight(d.digits[:n], "9")
	if kept == "" {
		return decimal{"1", d.point + 1}
	}
	last := len(kept) - 1
	return decimal{kept[:last] + string(kept[last]+1), d.point}
}
