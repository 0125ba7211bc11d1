package bigint

// Reciprocals by Newton's method.
//
// For d of n limbs, a reciprocal to k limbs is an integer
//
//	v = B^(n+k)/d * (1 + ε), |ε| < 4/B^k.
//
// The exact quotient lies in (B^k, B^(k+1)], so an error of one unit in v adds
// less than 1/B^k to ε, and so does dropping all but k+1 limbs of d. One spare
// limb thus stands in for shifting d until its top bit is set.
//
// Let u be a reciprocal to h limbs with error δ, where 2h > k. The residual
// e = B^(n+h) - d*u is -δ*B^(n+h), which is below 4*B^n in magnitude, and
//
//	u*B^(k-h) + u*e/B^(n+2h-k) = B^(n+k)/d * (1 - δ²), δ² < 16/B^(k+1).
//
// Truncating d, e and the product u*e costs about 1/B^k each, which keeps ε
// within its bound.

import (
	"math/big"

	"github.com/ntt/ntt"
)

// reciprocal sets z to a reciprocal of d > 0 to k limbs, and returns z. It has at
// most k+2 limbs.
func reciprocal(z, d *big.Int, k int) *big.Int {
	setReciprocal(z, d, k)
	return z
}

// setReciprocal has no result, which would move each level's workspace to the heap.
func setReciprocal(z, d *big.Int, k int) {
	var w workspace
	defer w.release()
	d = high(d, max(size(d)-(k+1), 0))
	n := size(d)
	if k < threshold.newton {
		z.QuoRem(shiftUp(w.temporary(n+k+1), one, n+k), d, w.temporary(n+k+2))
		return
	}
	h := k/2 + 1
	u := w.temporary(h + 2)
	setReciprocal(u, d, h)

	multiple := newResidualFactor(ntt.Multiplier{}, d, n, size(u), 1)
	t := shiftUp(w.temporary(k+h+2), one, n+h)
	e := multiple.residual(w.temporary(multiple.room(size(u))), t, u)
	dropped := max(n+h-k-1, 0)
	correction := high(Mul(t, u, high(e, dropped)), n+2*h-k-dropped)
	z.Add(shiftUp(z, u, k-h), correction)
}
