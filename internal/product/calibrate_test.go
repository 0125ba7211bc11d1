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
		primes, fourier := Settings{1, Prime50}, Settings{1, FFT}
		if b.isa == isa.Generic {
			primes.Method = Montgomery62
		}
		// A ratio of zero stands for a square.
		integers := func(s Settings, ratio int) int {
			return testkit.Crossover(16, 8000, func(n int) (before, after func()) {
				z, x, y := testkit.Factors(max(ratio, 1)*n, n)
				if ratio == 0 {
					y = x
				}
				return func() { b.limbs.Mul(z, x, y) }, func() { b.Mul(z, x, y, s) }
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
		t.Log("integers:", threshold{integers(primes, 1), integers(primes, 16)})
		t.Log("polynomials:", threshold{polynomials(1), polynomials(64)})
		t.Log("complexIntegers:", threshold{integers(fourier, 1), integers(fourier, 16)})
		t.Log("complexSquares:", integers(fourier, 0))
		t.Log("complexWraps:", b.wrapCrossover())
		t.Log("complexRows:", b.rowsCrossover())

		b.blocking.workerVectors = 1
		limbs := testkit.Crossover(1000, 200_000, func(n int) (before, after func()) {
			z, x, y := testkit.Factors(n, n)
			return func() { b.Mul(z, x, y, primes) }, func() { b.Mul(z, x, y, Settings{2, primes.Method}) }
		})
		t.Log("workerVectors:", 3*limbs/b.prime50().kernels.Lanes)
	})
}

// wrapCrossover races a full product against a wrapped one, at the lengths that have one.
func (b *Backend) wrapCrossover() int {
	return testkit.Crossover(64, 1000, func(n int) (before, after func()) {
		_, half := b.complex().Around(n / 2)
		cyclic, _ := b.complex().Cyclic(2*half.Limbs, min(half.Limbs, maxWrapBase))
		z, x, y := testkit.Factors(2*half.Limbs, 2*half.Limbs)
		wrapped := z[:len(x)]
		return func() { b.Mul(z, x, y, Settings{Workers: 1}) }, func() { cyclic.Mul(wrapped, x, y, nil) }
	})
}

// rowsCrossover races the eight products and four sums of a matrix product against MulRows.
func (b *Backend) rowsCrossover() int {
	return testkit.Crossover(16, 1000, func(n int) (before, after func()) {
		z, x, y := testkit.Factors(n, n)
		sum, rows := make([]uint64, 2*n+1), [2]Row{{x, y}, {y, x}}
		separately := func() {
			for range 4 {
				b.Mul(sum[:2*n], x, y, Settings{})
				b.Mul(z, y, x, Settings{})
				b.limbs.AddInto(sum, z)
			}
		}
		return separately, func() { b.MulRows([]Row{{sum, sum}, {sum, sum}}, rows[:], &rows, false, Settings{1, FFT}) }
	})
}
