package bigint

import "math/big"

// QuoRem sets z to the quotient x/y, truncated towards zero, and r to the
// remainder x - y*z, and returns (z, r), like [big.Int.QuoRem]. If z is r, it
// gets the remainder. QuoRem panics if y is zero.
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
// and 0 <= m < |y|, and returns (z, m), like [big.Int.DivMod]. If z is m, it gets
// the modulus. DivMod panics if y is zero.
//
// m may be y, for which math/big's results are wrong if x is negative.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	switch {
	case z == m:
		Mod(m, x, y)
	case !smallDivision(x, y):
		divide(z, x, y, m, euclidean)
	case x.Sign() < 0 && overwrites(m, y):
		// math/big would read y after it has written m.
		z.DivMod(x, new(big.Int).Set(y), m)
	default:
		z.DivMod(x, y, m)
	}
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

// divide sets q and then r, of which one may be nil, to the quotient and remainder
// of x/y, for |x| >= |y|. They may be x, y or each other.
func divide(q, x, y, r *big.Int, mode rounding) {
	var w workspace
	defer w.release()
	xSign, ySign := x.Sign(), y.Sign()
	a, d := magnitude(detach(x)), magnitude(detach(y))
	quotient := q
	if q == nil || overwrites(q, x) || overwrites(q, y) {
		quotient = w.temporary(size(x) - size(y) + 1)
	}
	remainder := divideMagnitudes(&w, quotient, a, d, r != nil)
	if mode == euclidean && xSign < 0 && remainder.Sign() != 0 {
		quotient.Add(quotient, one)
		remainder.Sub(remainder, d)
	}
	if q != nil {
		negateIf(q.Set(quotient), xSign != ySign)
	}
	if r != nil {
		negateIf(r.Set(remainder), xSign < 0)
	}
}

// divideMagnitudes sets q = x/d, for x >= d > 0, and returns the remainder, if it
// is wanted, as a temporary of w.
func divideMagnitudes(w *workspace, q, x, d *big.Int, wantRemainder bool) *big.Int {
	// The low zero limbs of d take no part.
	zeros := int(d.TrailingZeroBits() / 64)
	top, significant := high(x, zeros), high(d, zeros)
	var r *big.Int
	if smallDivision(top, significant) {
		_, r = q.QuoRem(top, significant, w.temporary(size(top)+1))
	} else {
		v := divisorFor(w, top, significant)
		r = v.divide(q, top, wantRemainder)
	}
	if zeros == 0 || !wantRemainder {
		return r
	}
	whole := shiftUp(w.temporary(size(d)+1), r, zeros)
	return whole.Add(whole, low(x, zeros))
}
