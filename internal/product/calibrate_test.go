package product

import (
	"math"
	"testing"

	"github.com/ntt/ntt/internal/fft"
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
		transform := func(ratio int) int {
			return testkit.Crossover(16, 2000, func(n int) (before, after func()) {
				z, x, y := testkit.Factors(ratio*n, n)
				return func() { b.limbs.Mul(z, x, y) }, func() { b.Mul(z, x, y, Settings{1, FFT}) }
			})
		}
		t.Log("complexIntegers:", threshold{transform(1), transform(16)})
		t.Log("maxComplexSliced:", testkit.Crossover(2000, fft.MaxLimbs/2, func(n int) (before, after func()) {
			z, x, y := testkit.Factors(8*n, n)
			return func() { b.Mul(z, x, y, Settings{1, FFT}) }, func() { b.Mul(z, x, y, primes) }
		}))
		t.Log("complexWraps:", b.wrapCrossover())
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

// wrapCrossover races a full product against one halving, at the lengths that have one.
func (b *Backend) wrapCrossover() int {
	defer func(old threshold) { b.complexWraps = old }(b.complexWraps)
	b.complexWraps = threshold{math.MaxInt16, math.MaxInt16}
	return testkit.Crossover(64, 2000, func(n int) (before, after func()) {
		_, half := b.complex().Around(n / 2)
		cyclic, _ := b.complex().Cyclic(2*half.Limbs, half.Limbs)
		z, x, y := testkit.Factors(2*half.Limbs, 2*half.Limbs)
		z = z[:len(x)]
		return func() { b.MulWrap(z, x, y, Settings{Workers: 1}) }, func() { cyclic.Mul(z, x, y, nil) }
	})
}
