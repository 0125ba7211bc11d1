package bigint

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt"
)

// TestResidual takes residuals up to their bound, at sizes that reach a full
// product, the wrap length above and the wrap length below.
func TestResidual(t *testing.T) {
	setThresholds(t, eager)
	threshold.terms = 0 // or most shapes would never wrap
	rng, z := newRand(), new(big.Int)
	var full, above, below bool
	for _, n := range around(2, 20, 64, 70, 1024, 1100) {
		bound := sub(lsh(one, 64*n+60), one)
		for _, xLen := range []int{3, n} {
			w, _ := splitResidual(n, xLen, n+1)
			full, above, below = full || w == 0, above || w >= n, below || 0 < w && w < n
			ys := shapes(rng, n+1)
			for i, x := range shapes(rng, xLen+1) {
				f := newResidualFactor(ntt.Multiplier{}, ys[i], n, xLen, 1+i%2*9)
				product, square := times(x, ys[i]), times(x, x)
				for _, e := range []*big.Int{bound, neg(bound), one, neg(one), new(big.Int), runs(rng, n)} {
					if total := add(product, e); total.Sign() >= 0 {
						expect(t, "residual", f.residual(z, total, x), e, x, ys[i])
					}
					if total := add(square, e); total.Sign() >= 0 {
						expect(t, "squareResidual", squareResidual(z, total, x, n), e, x)
					}
				}
			}
		}
	}
	if !full || !above || !below {
		t.Errorf("paths reached: full %t, above %t, below %t", full, above, below)
	}
}
