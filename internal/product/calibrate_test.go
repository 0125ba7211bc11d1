package product

import (
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

// TestCalibrate prints the thresholds of each back end. Run it on an idle machine.
func TestCalibrate(t *testing.T) {
	testkit.NeedCalibrate(t)
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		primes := Settings{1, Prime50}
		if b.isa == isa.Generic {
			primes.Method = Montgomery62
		}
		integers := func(ratio int) int {
			return testkit.Crossover(16, 8000, func(n int) (before, after func()) {
				z, x, y := testkit.Factors(ratio*n, n)
				return func() { b.limbs.Mul(z, x, y) }, func() { b.Mul(z, x, y, primes) }
			})
		}
		polynomials := func(ratio int) int {
			return testkit.Crossover(2, 1000, func(n int) (before, after func()) {
				const q = 1<<60 - 93
				r := testkit.NewRandom()
				z, x, y := make([]uint64, ratio*n+n-1), testkit.RandomWords(r, ratio*n, q), testkit.RandomWords(r, n, q)
				return func() { mulPolySchoolbook(z, x, y, q) }, func() { b.MulPoly(z, x, y, q, primes) }
			})
		}
		t.Log("integers:", threshold{integers(1), integers(16)})
		t.Log("polynomials:", threshold{polynomials(1), polynomials(64)})

		b.blocking.workerVectors = 1
		limbs := testkit.Crossover(1000, 200_000, func(n int) (before, after func()) {
			z, x, y := testkit.Factors(n, n)
			return func() { b.Mul(z, x, y, primes) }, func() { b.Mul(z, x, y, Settings{2, primes.Method}) }
		})
		t.Log("workerVectors:", 3*limbs/b.prime50().kernels.Lanes)
	})
}
