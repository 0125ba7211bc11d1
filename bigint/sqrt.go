package bigint

// Square roots.
//
// The root of the top limbs of x, found by recursion, is extended by j limbs at
// a time. Let s be within 2 of σ, the root of the limbs used so far. Then
//
//	σ - s = e/(σ + s), where e = σ² - s²
//
// is a residual as long as s. The next j limbs are B^j * e/(σ + s), and since
// they are below 2*B^j they need σ + s to j+1 limbs only. If the first root has
// j+2 limbs, one reciprocal of twice that root serves every step. Its error,
// and that of truncating e, is a few B-ths of a unit, and truncating the new
// limbs costs less than 1, so s is again within 2.
//
// Sqrt computes one limb more than it needs. Only if that guard limb is within 2
// of a multiple of B, as it is for perfect squares and their neighbours, does it
// take one more residual to settle the result.

import (
	"math/big"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/words"
)

// rootError bounds the error of approximateRoot.
const rootError = 2

// Sqrt sets z to ⌊√x⌋ and returns z, like [big.Int.Sqrt]. It panics if x is
// negative.
func Sqrt(z, x *big.Int) *big.Int {
	if size(x) < threshold.sqrt || x.Sign() < 0 {
		return z.Sqrt(x)
	}
	return sqrtLarge(z, detach(x))
}

func sqrtLarge(z, x *big.Int) *big.Int {
	var w workspace
	defer w.release()
	guarded := approximateRoot(w.temporary(size(x)/2+3), x, 1)
	if !nearInteger(guarded, rootError) {
		return z.Set(high(guarded, 1))
	}
	nearest := high(guarded.Add(guarded, big.NewInt(rootError)), 1)
	if squareResidual(w.temporary(size(x)+2), x, nearest, size(nearest)).Sign() < 0 {
		return z.Sub(nearest, one)
	}
	return z.Set(nearest)
}

// approximateRoot sets s to within rootError of B^guard * √x, for x > 0 and a guard
// of 0 or 1, and returns s, which must not be x.
func approximateRoot(s, x *big.Int, guard int) *big.Int {
	n := words.CeilDiv(size(x), 2) + guard
	if n < threshold.longRoot {
		return shortRoot(s, x, guard)
	}
	steps := min(n/4, 3)
	j := (n - 2) / (steps + 1)
	x = high(x, 2*(j-guard)) // no residual reads the limbs below
	approximateRoot(s, high(x, 2*(steps-1)*j), 0)

	var w workspace
	defer w.release()
	e, product := w.temporary(2*(n-j)+2), w.temporary(2*j+8)
	length := size(e.Lsh(s, 1)) // of σ + s
	inverse := newFactor(ntt.Multiplier{}, limbs(reciprocal(w.temporary(j+3), e, j+1)), j+3, steps)
	for i := steps - 1; i >= 0; i-- {
		squareResidual(e, high(x, 2*i*j), s, size(s))
		dropped := max(length-j-3, 0)
		next := high(inverse.mul(product, high(e, dropped)), length+1-dropped)
		s.Add(shiftUp(s, s, j), next)
		length += j
	}
	return s
}
