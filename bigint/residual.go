package bigint

// Residuals.
//
// Newton's method and division both need e = t - x*y where x*y is so close to t
// that its top limbs cancel: |e| < 2^60 * B^n for a known n. Those limbs need
// not be computed. Choose w + l > n with 1 <= l <= w, and let
//
//	a ≡ e (mod B^w - 1), |a| < 2*B^w, from a wrap-around product, and
//	b ≡ e (mod B^l), from a product of the operands' l low limbs.
//
// Then e = a + c*(B^w - 1) for some c with |c| < B^l/2. As B^w - 1 ≡ -1
// (mod B^l), c is the residue of a - b that is nearest to zero.
//
// Cheap wrap lengths are far apart, so w is the one above n or the one below it,
// whichever leaves less work, unless the full product is cheaper than both.

import (
	"math/big"

	"github.com/ntt/ntt"
)

// splitResidual returns w and l for a residual of n limbs, or zeros if the full
// product of xLen by yLen limbs is cheaper. Work is taken to be proportional to
// the length of a product.
func splitResidual(n, xLen, yLen int) (w, l int) {
	if n < threshold.wrap {
		return 0, 0
	}
	w, l = ntt.WrapLen(n), 1
	if below := w / 2; ntt.WrapLen(below) == below && below+2*(n+1-below) < w {
		w, l = below, n+1-below
	}
	if w+2*l >= (xLen+yLen)/8*7 {
		return 0, 0
	}
	return w, l
}

// A residualFactor computes residuals t - x*y for a fixed y.
type residualFactor struct {
	w, l      int
	main, low factor // y modulo B^w - 1 and modulo B^l; main is all of y if w is 0
	product   big.Int
}

// newResidualFactor returns y >= 0 as a factor of the given number of residuals
// of n limbs, with operands of about xLen limbs.
func newResidualFactor(y *big.Int, n, xLen, uses int) *residualFactor {
	var m ntt.Multiplier
	w, l := splitResidual(n, xLen, size(y))
	if w == 0 {
		return &residualFactor{main: newFactor(m, limbs(y), xLen, uses)}
	}
	return &residualFactor{
		w:    w,
		l:    l,
		main: newWrapFactor(m, limbs(fold(y, w)), w, uses),
		low:  newFactor(m, limbs(low(y, l)), l, uses),
	}
}

// residual sets z = t - x*y for t, x >= 0, and returns z. z may be t.
func (f *residualFactor) residual(z, t, x *big.Int) *big.Int {
	if f.w == 0 {
		return z.Sub(t, f.main.mul(&f.product, x))
	}
	return unwrap(z, t, f.main.mul(&f.product, fold(x, f.w)), f.low.mul(new(big.Int), low(x, f.l)), f.w, f.l)
}

// squareResidual returns t - x*x, a residual of n limbs, for t, x >= 0.
func squareResidual(t, x *big.Int, n int) *big.Int {
	z := new(big.Int)
	w, l := splitResidual(n, size(x), size(x))
	if w == 0 {
		return z.Sub(t, Mul(z, x, x))
	}
	wrapped, folded, bottom := make([]uint64, w), limbs(fold(x, w)), low(x, l)
	ntt.MulWrap(wrapped, folded, folded)
	return unwrap(z, t, setLimbs(new(big.Int), wrapped), Mul(new(big.Int), bottom, bottom), w, l)
}

// unwrap sets z to the residual t - p and returns z, given p modulo B^w - 1 and
// a number congruent to p modulo B^l. It overwrites both.
func unwrap(z, t, wrapped, bottom *big.Int, w, l int) *big.Int {
	a := wrapped.Sub(fold(t, w), wrapped)
	c := bottom.Add(bottom, low(a, l))
	c.Set(low(c.Sub(c, low(t, l)), l))
	if uint(c.BitLen()) == 64*uint(l) {
		c.Sub(c, shiftUp(new(big.Int), big.NewInt(int64(c.Sign())), l))
	}
	return z.Add(shiftUp(z, c, w), a.Sub(a, c))
}

// fold returns a read-only number of at most w limbs that is congruent to
// x >= 0 modulo B^w - 1.
func fold(x *big.Int, w int) *big.Int {
	if size(x) <= w {
		return x
	}
	sum := new(big.Int).Add(low(x, w), high(x, w))
	for size(sum) > w {
		top := new(big.Int).Set(high(sum, w))
		sum.Add(sum.SetBits(low(sum, w).Bits()), top)
	}
	return sum
}
