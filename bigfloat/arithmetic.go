package bigfloat

import (
	"math/big"

	"github.com/ntt/ntt/bigint"
)

// shortBits is the length up to which math/big's products and quotients take less time
// than moving their operands to a big.Int and back. Tests lower it.
var shortBits uint = 3000

// Mul sets z to the rounded product x*y and returns z, like [big.Float.Mul]. If z has
// no precision, it takes the larger of x's and y's. Mul panics with [big.ErrNaN] if one
// factor is zero and the other infinite.
func Mul(z, x, y *big.Float) *big.Float {
	if min(x.Prec(), y.Prec()) <= shortBits || !inReach(z, x, y) {
		return z.Mul(x, y)
	}
	adoptPrecision(z, x, y)
	w := newWorkspace(precision(z, x, y))
	defer w.release()
	xBits, yBits := wordBits(x), wordBits(y)
	switch {
	case yBits <= shortBits:
		return z.Mul(x, w.shorten(y, yBits))
	case xBits <= shortBits:
		return z.Mul(w.shorten(x, xBits), y)
	}
	e := w.split(&w.x, x, xBits)
	if x == y {
		return w.round(z, false, bigint.Mul(&w.result, &w.x, &w.x), 2*e, false)
	}
	e += w.split(&w.y, y, yBits)
	return w.round(z, x.Signbit() != y.Signbit(), bigint.Mul(&w.result, &w.x, &w.y), e, false)
}

// Quo sets z to the rounded quotient x/y and returns z, like [big.Float.Quo]. If z has
// no precision, it takes the larger of x's and y's. Quo panics with [big.ErrNaN] if both
// operands are zero, or both infinite.
func Quo(z, x, y *big.Float) *big.Float {
	if y.Prec() <= shortBits || !inReach(z, x, y) {
		return z.Quo(x, y)
	}
	if adoptPrecision(z, x, y); z.Prec() <= shortBits && x.Prec() <= y.MinPrec()+shortBits {
		return z.Quo(x, y)
	}
	w := newWorkspace(precision(z, x, y))
	defer w.release()
	yBits := wordBits(y)
	if yBits <= shortBits {
		return z.Quo(x, w.shorten(y, yBits))
	}
	e, inexact := w.widen(x, int64(z.Prec()+guardBits)+int64(yBits))
	e -= w.split(&w.y, y, yBits)
	q := bigint.Quo(&w.result, &w.x, &w.y)
	inexact = inexact || !mayBeExact(q) || bigint.Mul(&w.spare, q, &w.y).Cmp(&w.x) != 0
	return w.round(z, x.Signbit() != y.Signbit(), q, e, inexact)
}

// Sqrt sets z to the rounded square root of x and returns z, like [big.Float.Sqrt]. If z
// has no precision, it takes that of x. Sqrt panics with [big.ErrNaN] if x is below zero.
//
// The root is correctly rounded in z's mode, and z's accuracy is set. math/big rounds
// an approximation, does so in x's mode, and leaves the accuracy undefined.
func Sqrt(z, x *big.Float) *big.Float {
	if x.Sign() < 0 || !inReach(z, x, x) {
		return z.Sqrt(x)
	}
	adoptPrecision(z, x, x)
	w := newWorkspace(precision(z, x, x))
	defer w.release()
	e, inexact := w.widen(x, 2*int64(z.Prec()+guardBits)+int64(x.MantExp(nil)&1))
	s := bigint.Sqrt(&w.result, &w.x)
	inexact = inexact || !mayBeExact(s) || bigint.Mul(&w.spare, s, s).Cmp(&w.x) != 0
	return w.round(z, false, s, e/2, inexact)
}

// A quotient or root is rounded down to at least guardBits more than its precision.
// Unless most of those are zeros, it rounds the same way whether it is exact or not.
const guardBits = 32

func mayBeExact(m *big.Int) bool { return m.TrailingZeroBits() >= guardBits-2 }

// inReach reports whether x and y are regular, and no precision is past maxBits.
func inReach(z, x, y *big.Float) bool {
	return isRegular(x) && isRegular(y) && precision(z, x, y) <= maxBits
}

func adoptPrecision(z, x, y *big.Float) {
	if z.Prec() == 0 {
		z.SetPrec(max(x.Prec(), y.Prec()))
	}
}

// shorten returns a temporary equal to x, which has n bits, without the zero words that
// math/big would work through.
func (w *workspace) shorten(x *big.Float, n uint) *big.Float { return w.float.Copy(x).SetPrec(n) }

// widen is split into w.x for any n, and reports whether that dropped a set bit.
func (w *workspace) widen(x *big.Float, n int64) (e int64, inexact bool) {
	first := min(n, maxBits)
	e = w.split(&w.x, x, uint(first))
	w.x.Lsh(&w.x, uint(n-first))
	return e - (n - first), int64(x.MinPrec()) > n
}
