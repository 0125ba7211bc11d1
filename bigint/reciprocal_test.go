package bigint

import (
	"math/big"
	"testing"
)

func TestReciprocalError(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		for _, k := range around(2, 5, 8, threshold.newton, threshold.wrap, 1040) {
			for _, n := range []int{1, 2, k/2 + 1, k + 1, k + 2, 2*k + 5} {
				for _, d := range shapes(rng, n) {
					// v*d - B^(n+k) = ε*B^(n+k).
					e := sub(times(reciprocal(new(big.Int), d, k), d), lsh(one, 64*(n+k)))
					if e.CmpAbs(lsh(one, 64*n+2)) >= 0 {
						t.Fatalf("reciprocal(%v, %d) is outside its bound", brief(d), k)
					}
				}
			}
		}
	})
}
