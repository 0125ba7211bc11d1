package bigint

// Division by a reciprocal.
//
// This is long division whose digits are blocks of j limbs. For a divisor d of
// n limbs, each step divides some t < d*B^j. It estimates B*t/d, which is below
// B^(j+1), as t times a reciprocal to j+1 limbs. The estimate is off by less
// than 6: by 4 from the reciprocal, by 1 from dropping the n-2 low limbs of t,
// and by 1 from truncating the product.
//
// So the estimate's low limb is a guard. Unless it is within 6 of a multiple of
// B, the limbs above it are the exact quotient q; in any case they are within 1
// of it. The remainder t - q*d is then a residual of n limbs, and shows which.
//
// The reciprocal and the divisor are transformed once for all steps.

import (
	"math"
	"math/big"

	"github.com/ntt/ntt"
)

// quotientError bounds the error of an estimate, in units of its guard limb.
const quotientError = 6

// A divisor divides by a fixed d > 0. It is not safe for concurrent use.
type divisor struct {
	d          *big.Int
	block      int    // j: the limbs of quotient that a step yields
	reciprocal factor // to block+1 limbs
	multiple   *residualFactor
	product    big.Int
}

// newDivisor returns a divisor for about the given number of steps.
func newDivisor(d *big.Int, block, steps int) *divisor {
	return &divisor{
		d:          d,
		block:      block,
		reciprocal: newFactor(ntt.Multiplier{}, limbs(reciprocal(d, block+1)), block+2, steps),
		multiple:   newResidualFactor(d, size(d), block, steps),
	}
}

// divisorFor returns a divisor that suits one division of x >= d.
func divisorFor(x, d *big.Int) *divisor {
	// In s steps, the reciprocal costs about 12m/s, and the remainders 2n*s.
	m, n := size(x)-size(d)+1, size(d)
	steps := max(int(math.Sqrt(6*float64(m)/float64(n))+0.4), m/n, 1)
	return newDivisor(d, ceilDiv(m, steps), steps)
}

// estimate returns B*t/d to within quotientError, for |t| <= d*B^block. The
// result is read-only, and valid until the next call.
func (v *divisor) estimate(t *big.Int) *big.Int {
	n := size(v.d)
	dropped := max(n-2, 0)
	return high(v.reciprocal.mul(&v.product, high(t, dropped)), n+v.block-dropped)
}

// step divides t, with 0 <= t < d*B^block, and leaves the remainder in t if it is
// wanted. The quotient is read-only, and valid until the next call.
func (v *divisor) step(t *big.Int, wantRemainder bool) *big.Int {
	estimate := v.estimate(t)
	q := high(estimate, 1)
	if !wantRemainder && !nearInteger(estimate, quotientError) {
		return q
	}
	v.multiple.residual(t, t, q)
	switch {
	case t.Sign() < 0:
		t.Add(t, v.d)
		return new(big.Int).Sub(q, one)
	case t.Cmp(v.d) >= 0:
		t.Sub(t, v.d)
		return new(big.Int).Add(q, one)
	}
	return q
}

// divide returns the quotient of x >= 0, and the remainder if it is wanted. Both
// are new.
func (v *divisor) divide(x *big.Int, wantRemainder bool) (q, r *big.Int) {
	rest := max(size(x)-size(v.d)+1, 0) // limbs of x not yet brought down
	quotient := make([]big.Word, rest*wordsPerLimb)
	r = new(big.Int).Set(high(x, rest))
	t := make([]big.Word, (size(v.d)+v.block+2)*wordsPerLimb)
	for rest > 0 {
		next := max(rest-v.block, 0)
		brought := x.Bits()[next*wordsPerLimb : min(rest*wordsPerLimb, len(x.Bits()))]
		kept := copy(t[len(brought):], r.Bits())
		r.SetBits(t[:copy(t, brought)+kept])
		copy(quotient[next*wordsPerLimb:], v.step(r, wantRemainder || next > 0).Bits())
		rest = next
	}
	return new(big.Int).SetBits(quotient), r
}
