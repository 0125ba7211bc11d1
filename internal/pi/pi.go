// Package pi computes digits of pi from the Chudnovskys' series,
//
//	426880 sqrt(10005) / pi = sum over k >= 0 of (a + bk) p(1)...p(k) / (q(1)...q(k))
//
// with a = 13591409, b = 545140134, p(k) = -(6k-5)(2k-1)(6k-1) and
// q(k) = k^3 640320^3 / 24. The sum is built as one exact fraction by binary
// splitting, so nearly all the time goes into huge products.
package pi

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/ntt/ntt/bigint"
)

// MaxPlaces is the most places that Digits takes: a billion, or ten million
// where addresses have 32 bits.
const MaxPlaces = 10_000_000 + bits.UintSize/64*990_000_000

// A Progress is told the stage of the work, and how much of that stage is done,
// from 0 to 1. It may be called from several goroutines at once.
type Progress func(stage string, done float64)

// Digits returns "3" and then that many places of pi in base 10 or 16. The last
// digit is truncated, not rounded. progress may be nil.
func Digits(places, base int, progress Progress) string {
	if places < 0 || places > MaxPlaces || base != 10 && base != 16 {
		panic("pi: places or base out of range")
	}
	if progress == nil {
		progress = func(string, float64) {}
	}
	return digitsWithGuard(places, 20, base, progress)
}

// digitsWithGuard computes guard places more than it returns, and starts again
// with more if those cannot vouch for the last place.
func digitsWithGuard(places, guard, base int, progress Progress) string {
	for ; ; guard *= 2 {
		x := scaled(places+guard, base, progress)
		progress("converting to text", 0)
		text := bigint.Text(x, base)
		if absorbsError(text[1+places:], base) {
			return text[:1+places]
		}
	}
}

// absorbsError reports whether adding or subtracting 1 to the last of these
// digits carries no further than the first.
func absorbsError(digits string, base int) bool {
	top := strconv.FormatInt(int64(base-1), base)
	return strings.Trim(digits, "0") != "" && strings.Trim(digits, top) != ""
}

// scaled returns floor(pi * base^places), give or take 1.
//
// Before the last division rounds down, the error is under 0.04: the root is
// short by less than 1, and is multiplied by about pi/100. The terms left out
// and the bits cut from the fraction lie far below that.
func scaled(places, base int, progress Progress) *big.Int {
	precision := int64(float64(places)*math.Log2(float64(base))) + 64
	t, q := sumSeries(precision/bitsPerTerm+2, progress)
	if excess := int64(q.BitLen()) - precision; excess > 0 {
		t, q = new(big.Int).Rsh(t, uint(excess)), new(big.Int).Rsh(q, uint(excess))
	}

	progress("taking the square root", 0)
	x := power(base, 2*places)
	bigint.Sqrt(x, x.Mul(x, big.NewInt(10005)))

	progress("dividing", 0)
	bigint.Mul(x, x, q.Mul(q, big.NewInt(426880)))
	return bigint.Quo(x, x, t)
}

// power returns base^n, with the factors of two as a shift.
func power(base, n int) *big.Int {
	twos := bits.TrailingZeros(uint(base))
	z := bigint.Exp(new(big.Int), big.NewInt(int64(base>>twos)), big.NewInt(int64(n)), nil)
	return z.Lsh(z, uint(twos*n))
}
