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

// Div sets z to the quotient of [DivMod] and returns z, like [big.Int.Div]. It panics
// if y is zero.
func Div(z, x, y *big.Int) *big.Int {
	if smallDivision(x, y) {
		return z.Div(x, y)
	}
	divide(z, x, y, nil, euclidean)
	return z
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
	roundsUp := mode == euclidean && xSign < 0
	if roundsUp && r == nil {
		a = w.temporary(size(x)).Sub(a, one) // the ceiling of a/d is 1 more than the floor of (a-1)/d
	}
	remainder := divideMagnitudes(&w, quotient, a, d, r != nil)
	if roundsUp && r == nil {
		quotient.Add(quotient, one)
	} else if roundsUp && remainder.Sign() != 0 {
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
	r := divideByTerms(w, q, high(x, zeros), high(d, zeros), wantRemainder)
	if zeros == 0 || !wantRemainder {
		return r
	}
	whole := shiftUp(w.temporary(size(d)+1), r, zeros)
	return whole.Add(whole, low(x, zeros))
}

// divideByTerms is divideMagnitudes with a short cut for a sparse quotient: while
// that starts with a term and a run, it takes the term's multiple of d from x.
func divideByTerms(w *workspace, q, x, d *big.Int, wantRemainder bool) *big.Int {
	var own workspace
	defer own.release()
	t, spare := own.temporary(termLimbs), own.temporary(termLimbs)
	shift, found := leadingTerm(t, spare, x, d)
	if !found {
		return divideDense(w, q, x, d, wantRemainder)
	}
	// Throughout, x = known*d + rest, where rest may be negative.
	known, rest := own.temporary(size(x)-size(d)+2), own.temporary(size(x)+1).Set(x)
	shifted := own.temporary(size(x) + 2)
	for left := 2 * threshold.terms; found && left > 0; left-- {
		known.Add(known, shiftUp(shifted, t, shift))
		rest.Sub(rest, shiftUp(shifted, shifted.Mul(t, d), shift))
		shift, found = leadingTerm(t, spare, rest, d)
	}
	r := divideDense(w, q, magnitude(rest), d, true)
	if rest.Sign() < 0 && r.Sign() != 0 {
		q.Add(q, one)
		r.Sub(d, r)
	}
	q.Add(known, negateIf(q, rest.Sign() < 0))
	return r
}

// termLimbs is the room that leadingTerm works in.
const termLimbs = 8

// leadingTerm reports whether x/d is near t*B^shift for a t of about two limbs, so
// near that a limb of zeros or ones follows. If so, it sets t.
func leadingTerm(t, spare, x, d *big.Int) (shift int, found bool) {
	if shift = size(x) - size(d) - 1; shift < 2 {
		return 0, false
	}
	dropped := max(size(d)-5, 0)
	t.QuoRem(high(magnitude(x), dropped+shift-1), high(d, dropped), spare)
	found = nearInteger(t, 1)
	negateIf(t.Rsh(t.Add(t, one), 64), x.Sign() < 0)
	return shift, found
}

// divideDense is divideMagnitudes without short cuts, for any x >= 0.
func divideDense(w *workspace, q, x, d *big.Int, wantRemainder bool) *big.Int {
	if smallDivision(x, d) {
		_, r := q.QuoRem(x, d, w.temporary(max(size(x), size(d))+1))
		return r
	}
	v := divisorFor(w, x, d)
	return v.divide(q, x, wantRemainder)
}
