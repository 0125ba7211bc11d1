package bigint

import (
	"math/big"
	"testing"
)

func TestEveryBackEndsThresholds(t *testing.T) {
	if testing.Short() {
		t.Skip("math/big is slow at the highest thresholds")
	}
	rng := newRand()
	for _, backend := range []string{"avx512ifma", "avx2", "generic"} {
		setThresholds(t, thresholdsFor(backend))
		th := threshold
		for _, n := range around(th.mul) {
			checkMul(t, random(rng, n), random(rng, n))
		}
		for _, n := range around(th.div, th.divisor, th.quotient, th.wrap) {
			long := max(th.div*th.div/(n-2), n)
			checkDivision(t, random(rng, n+long), random(rng, n))
			checkDivision(t, random(rng, n+long), random(rng, long))
		}
		for _, n := range around(th.div) {
			checkDivision(t, random(rng, 2*n), random(rng, n))
		}
		for _, n := range around(th.sqrt) {
			checkSqrt(t, random(rng, n))
		}
		for _, n := range around(th.gcd, th.extendedGCD+2, th.plainGCD+2) {
			checkGCD(t, random(rng, n), random(rng, n))
		}
		for _, n := range around(th.power) {
			checkExp(t, random(rng, 1), big.NewInt(int64(n)), nil)
		}
		for _, n := range around(th.exp) {
			checkExp(t, random(rng, n), big.NewInt(65537), random(rng, n))
		}
		for _, n := range around(th.text, th.fork) {
			checkText(t, random(rng, n), 10)
		}
	}
}
