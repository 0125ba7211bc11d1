package bigint

// Residuals.
//
// Newton's method and division both need e = t - x*y where x*y is so close to t
// that its top limbs cancel: |e| < 2^60 * B^n for a known n. Those limbs need
// not be computed. Choose w + l > n with 1 <= l <= w, and let
//
//	a ≡ e (mod B^w - 1), 0 <= a < B^w, from a wrap-around product, and
//	b ≡ e (mod B^l), from a product of the operands' l low limbs.
//
// Then e = a + c*(B^w - 1) for some c with |c| < B^l/2. As B^w - 1 ≡ -1
// (mod B^l), c is the residue of a - b that is nearest to zero.
//
// Only some wrap lengths are cheap, so w is the one above n or one below it,
// whichever leaves less work, unless the full product is cheaper than both.

import (
	"math/big"
	"slices"

	"github.com/ntt/ntt"
)

// splitResidual returns w and l for a residual of n limbs, or zeros if the full
// product of xLen by yLen limbs is cheaper. Work is taken to be proportional to
// the length of a product.
func splitResidual(n, xLen, yLen int) (w, l int) {
	if !wrapPays(n, xLen+yLen) {
		return 0, 0
	}
	w, l = ntt.WrapLen(n), 1
	for below := ntt.WrapLen(w / 2); below < n; below = ntt.WrapLen(below + 1) {
		if rest := n + 1 - below; below+2*rest < w+2*l {
			w, l = below, rest
		}
	}
	if !wrapPays(w+2*l, xLen+yLen) {
		return 0, 0
	}
	return w, l
}

// wrapPays reports whether a product that wraps at w limbs beats a full one of n limbs.
func wrapPays(w, n int) bool { return n-w >= max(threshold.wrap, n/8) }

// A residualFactor computes residuals t - x*y for a fixed y.
type residualFactor struct {
	w, l      int
	main, low factor // y modulo B^w - 1 and modulo B^l; main is all of y if w is 0
}

// newResidualFactor returns y >= 0 as a factor of the given number of residuals
// of n limbs, with operands of about xLen limbs.
func newResidualFactor(m ntt.Multiplier, y *big.Int, n, xLen, uses int) residualFactor {
	yl := limbs(y)
	w, l := splitResidual(n, xLen, len(yl))
	if w == 0 || isSparse(yl) {
		return residualFactor{main: newFactor(m, yl, xLen, uses)}
	}
	return residualFactor{w, l, newWrapFactor(m, fold(yl, w), w, uses), newFactor(m, bottom(yl, l), l, uses)}
}

// room returns the limbs in which residual works, for an x of xLen limbs.
func (f *residualFactor) room(xLen int) int { return f.main.productLen(xLen) + 3*f.l }

// residual sets z = t - x*y for t, x >= 0, and returns z, which must not be t.
func (f *residualFactor) residual(z, t, x *big.Int) *big.Int {
	if f.w == 0 {
		return z.Sub(t, f.main.mul(z, x))
	}
	xl, e := limbs(x), room(z, f.room(size(x)), t, x)
	clear(e[f.w+f.l:])
	f.main.mulLimbs(e, fold(xl, f.w))
	f.low.mulLimbs(e[f.w+f.l:], bottom(xl, f.l))
	return unwrap(z, e, limbs(t), f.w, f.l)
}

// squareResidual sets z = t - x*x, a residual of n limbs, for t, x >= 0, and
// returns z, which must not be t.
func squareResidual(z, t, x *big.Int, n int) *big.Int {
	w, l := splitResidual(n, size(x), size(x))
	xl := limbs(x)
	if w == 0 || isSparse(xl) {
		return z.Sub(t, Mul(z, x, x))
	}
	e := room(z, w+3*l, t, x)
	folded, low := fold(xl, w), bottom(xl, l)
	clear(e[w+l:])
	ntt.MulWrap(e[:w], folded, folded)
	ntt.Mul(e[w+l:][:2*len(low)], low, low)
	return unwrap(z, e, limbs(t), w, l)
}

// unwrap sets z to the residual t - p and returns z, which takes e over. On entry
// e[:w] is p modulo B^w - 1, and e[w+l:w+2*l] is p modulo B^l.
func unwrap(z *big.Int, e, t []uint64, w, l int) *big.Int {
	e, a, c := e[:w+l], e[:w], e[w+l:w+2*l]
	complement(a)
	addWrapped(a, t)
	addInto(c, a[:l])
	subFrom(c, bottom(t, l))

	// e = a + c*B^w - c, in two's complement.
	copy(e[w:], c)
	subFrom(e, c)
	increment(e[l:], c[l-1]>>63)
	negative := e[w+l-1]>>63 == 1
	if negative {
		complement(e)
		increment(e, 1)
	}
	return negateIf(setLimbs(z, e), negative)
}

// fold returns at most w read-only limbs that are congruent to x modulo B^w - 1.
func fold(x []uint64, w int) []uint64 {
	if len(x) <= w {
		return x
	}
	sum := slices.Clone(x[:w])
	addWrapped(sum, x[w:])
	return sum
}
