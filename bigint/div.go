package bigint

import "math/big"

// QuoRem sets z to the quotient x/y, truncated towards zero, and r to the
// remainder x - y*z, and returns (z, r), like [big.Int.QuoRem]. It panics if y
// is zero.
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	if smallDivision(x, y) {
		return z.QuoRem(x, y, r)
	}
	divide(z, x, y, r, truncated)
	return z, r
}

// Quo sets z to the quotient x/y, truncated towards zero, and returns z, like
// [big.Int.Quo]. It panics if y is zero.
func Quo(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Quo(x, y)
	}
	divide(z, x, y, nil, truncated)
	return z
}

// Rem sets z to the remainder of [QuoRem], which is zero or has the sign of x,
// and returns z, like [big.Int.Rem]. It panics if y is zero.
func Rem(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Rem(x, y)
	}
	divide(nil, x, y, z, truncated)
	return z
}

// DivMod sets z and m to the Euclidean quotient and modulus, with x = y*z + m
// and 0 <= m < |y|, and returns (z, m), like [big.Int.DivMod]. It panics if y is
// zero.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if smallDivision(x, y) {
		return z.DivMod(x, y, m)
	}
	divide(z, x, y, m, euclidean)
	return z, m
}

// Mod sets z to the modulus of [DivMod], with 0 <= z < |y|, and returns z, like
// [big.Int.Mod]. It panics if y is zero.
func Mod(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Mod(x, y)
	}
	divide(nil, x, y, z, euclidean)
	return z
}

// smallDivision reports whether x/y is left to math/big, as it is if y is zero.
func smallDivision(x, y *big.Int) bool {
	n := size(y)
	m := size(x) - n
	return n < threshold.divisor || m < threshold.quotient ||
		int64(m)*int64(n) < int64(threshold.div)*int64(threshold.div)
}

// A rounding decides the sign of a remainder.
type rounding int

const (
	truncated rounding = iota // that of x
	euclidean                 // never negative
)

// divide sets q and r, of which one may be nil, to the quotient and remainder of
// x/y, for |x| >= |y|. They may be x or y.
func divide(q, x, y, r *big.Int, mode rounding) {
	xSign, ySign := x.Sign(), y.Sign()
	v := divisorFor(x, magnitude(y))
	defer v.release()
	if q == nil {
		q = v.temporary(size(x) - size(y) + 1)
	}
	remainder := v.divide(q, magnitude(x), r != nil)
	if mode == euclidean && xSign < 0 && remainder.Sign() != 0 {
		q.Add(q, one)
		remainder.Sub(remainder, v.d)
	}
	negateIf(q, xSign != ySign)
	if r != nil {
		negateIf(r.Set(remainder), xSign < 0)
	}
}
