package bigint

import "math/big"

// QuoRem sets z to the quotient x/y, truncated towards zero, and r to the
// remainder x - y*z, and returns (z, r), like [big.Int.QuoRem]. It panics if y
// is zero.
func QuoRem(z, x, y, r *big.Int) (*big.Int, *big.Int) {
	if smallDivision(x, y) {
		return z.QuoRem(x, y, r)
	}
	quotient, remainder := truncatedDivision(x, y, true)
	return move(z, quotient), move(r, remainder)
}

// Quo sets z to the quotient x/y, truncated towards zero, and returns z, like
// [big.Int.Quo]. It panics if y is zero.
func Quo(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Quo(x, y)
	}
	quotient, _ := truncatedDivision(x, y, false)
	return move(z, quotient)
}

// Rem sets z to the remainder of [QuoRem], which is zero or has the sign of x,
// and returns z, like [big.Int.Rem]. It panics if y is zero.
func Rem(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Rem(x, y)
	}
	_, remainder := truncatedDivision(x, y, true)
	return move(z, remainder)
}

// DivMod sets z and m to the Euclidean quotient and modulus, with x = y*z + m
// and 0 <= m < |y|, and returns (z, m), like [big.Int.DivMod]. It panics if y is
// zero.
func DivMod(z, x, y, m *big.Int) (*big.Int, *big.Int) {
	if smallDivision(x, y) {
		return z.DivMod(x, y, m)
	}
	quotient, modulus := euclideanDivision(x, y)
	return move(z, quotient), move(m, modulus)
}

// Mod sets z to the modulus of [DivMod], with 0 <= z < |y|, and returns z, like
// [big.Int.Mod]. It panics if y is zero.
func Mod(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Mod(x, y)
	}
	_, modulus := euclideanDivision(x, y)
	return move(z, modulus)
}

// smallDivision reports whether x/y is left to math/big, as it is if y is zero.
func smallDivision(x, y *big.Int) bool {
	n := size(y)
	m := size(x) - n
	return n < threshold.divisor || m < threshold.quotient ||
		int64(m)*int64(n) < int64(threshold.div)*int64(threshold.div)
}

func truncatedDivision(x, y *big.Int, wantRemainder bool) (q, r *big.Int) {
	q, r = divisorFor(x, magnitude(y)).divide(magnitude(x), wantRemainder)
	return negateIf(q, x.Sign() != y.Sign()), negateIf(r, x.Sign() < 0)
}

func euclideanDivision(x, y *big.Int) (q, m *big.Int) {
	q, m = truncatedDivision(x, y, true)
	if m.Sign() < 0 {
		q.Sub(q, big.NewInt(int64(y.Sign())))
		m.Add(m, magnitude(y))
	}
	return q, m
}
