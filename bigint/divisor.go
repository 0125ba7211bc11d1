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
// If there are many steps, the reciprocal and the divisor are transformed once.

import (
	"math"
	"math/big"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/words"
)

// quotientError bounds the error of an estimate, in units of its guard limb.
const quotientError = 6

// A divisor divides by a fixed d > 0. It is not safe for concurrent use.
type divisor struct {
	d          big.Int // a view
	block      int     // j: the limbs of quotient that a step yields
	reciprocal factor  // to block+1 limbs
	multiple   residualFactor

	product, remainder big.Int // the last step's
	quotient           big.Int // a view of product
}

// newDivisor returns a divisor for about the given number of steps, which lasts as
// long as w.
func newDivisor(w *workspace, m ntt.Multiplier, d *big.Int, block, steps int) divisor {
	v := divisor{d: *d, block: block}
	inverse := reciprocal(w.temporary(block+3), d, block+1)
	v.reciprocal = newFactor(m, limbs(inverse), block+2, steps)
	v.multiple = newResidualFactor(m, d, size(d), block, steps)
	v.product, v.remainder = *w.temporary(2*block + 5), *w.temporary(v.multiple.room(block + 1))
	return v
}

// divisorFor returns a divisor that suits one division of x >= d.
func divisorFor(w *workspace, x, d *big.Int) divisor {
	// In s steps, the reciprocal costs about 12m/s, and the remainders 3n*s.
	m, n := size(x)-size(d)+1, size(d)
	steps := max(int(2*math.Sqrt(float64(m)/float64(n))+0.5), m/n, 1)
	return newDivisor(w, ntt.Multiplier{}, d, words.CeilDiv(m, steps), steps)
}

// estimate sets z to B*t/d, to within quotientError, for 0 <= t < d*B^block, and
// returns z. It is valid until the next call.
func (v *divisor) estimate(z, t *big.Int) *big.Int {
	n := size(&v.d)
	dropped := max(n-2, 0)
	return move(z, high(v.reciprocal.mul(&v.product, high(t, dropped)), n+v.block-dropped))
}

// step returns the quotient of t, with 0 <= t < d*B^block, and the remainder, which
// is not computed unless it is wanted. Both are valid until the next call.
func (v *divisor) step(t *big.Int, wantRemainder bool) (q, r *big.Int) {
	estimate := v.estimate(new(big.Int), t)
	q, r = move(&v.quotient, high(estimate, 1)), &v.remainder
	if !wantRemainder && !nearInteger(estimate, quotientError) {
		return q, r
	}
	switch v.multiple.residual(r, t, q); {
	case r.Sign() < 0:
		return q.Sub(q, one), r.Add(r, &v.d)
	case r.Cmp(&v.d) >= 0:
		return q.Add(q, one), r.Sub(r, &v.d)
	}
	return q, r
}

// divide sets z to the quotient of x >= 0, and returns the remainder as step does.
// It writes to no storage that x or d uses.
func (v *divisor) divide(z, x *big.Int, wantRemainder bool) *big.Int {
	var w workspace
	defer w.release()
	n := size(&v.d)
	m := max(size(x)-n+1, 1)
	quotient, dividend := room(z, m, x, &v.d), w.temporary(n+v.block).Bits()
	clear(quotient)
	rest := max(m-v.block, 0) // limbs of x not yet brought down
	for t := high(x, rest); ; {
		q, r := v.step(t, wantRemainder || rest > 0)
		copy(quotient[rest:], limbs(q))
		if rest == 0 {
			setLimbs(z, quotient)
			return r
		}
		next := max(rest-v.block, 0)
		t.SetBits(append(append(dividend, x.Bits()[next*wordsPerLimb:rest*wordsPerLimb]...), r.Bits()...))
		rest = next
	}
}
