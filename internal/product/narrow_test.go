package product

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/lanes"
	"github.com/ntt/ntt/internal/testkit"
)

func forgetNarrowPrimes() {
	for i := range narrowMultipliers {
		narrowMultipliers[i].Store(nil)
	}
}

func forEachVectorBackend(t *testing.T, f func(t *testing.T, b *Backend)) {
	for _, b := range backends(nativeBlocking)[1:] {
		if b.isa != isa.AVX512IFMA { // which adds nothing to narrow lanes
			forgetNarrowPrimes()
			t.Run(b.isa.String(), func(t *testing.T) { f(t, b) })
		}
	}
}

func TestNarrowProducts(t *testing.T) {
	forEachVectorBackend(t, func(t *testing.T, b *Backend) {
		r := testkit.NewRandom()
		check := func(x, y []uint64, q uint64, workers int) {
			t.Helper()
			c, want := b.by(Auto), make([]uint64, len(x)+len(y)-1)
			b.MulPoly(want, x, y, q, Settings{Workers: 1, Method: Prime50})
			c.workers = workers
			testkit.WantResult(t, func(z []uint64) {
				if !c.mulPolyNarrow(z, x, y, q) {
					t.Fatalf("%d x %d terms modulo %d are refused", len(x), len(y), q)
				}
			}, want, "%d x %d terms modulo %d", len(x), len(y), q)
		}
		// These are the lengths at both ends of every split into blocks.
		const step = lanes.MinProduct / 8
		for n := lanes.MinProduct; n <= 2*lanes.MinProduct; n += testkit.Short(5*step, step) {
			q := []uint64{998244353, 15<<27 + 1, 7<<26 + 1}[n/step%3]
			x := testkit.RandomWords(r, n/2+1, 0)
			check(x, x, q, 1)
			check(testkit.Repeated(q-1, n/2+1), testkit.Repeated(testkit.AllOnes, n/2), q, 1)
			check(testkit.RandomWords(r, n-n/8, 0), x[:n/8+1], q, 1)
		}
		if !testing.Short() {
			check(testkit.RandomWords(r, 1025, 0), testkit.RandomWords(r, 1024, 0), 12289, 1) // the longest there
			x, y := testkit.RandomWords(r, 230_000, 0), testkit.RandomWords(r, 190_000, 0)
			check(x, y, 998244353, 2)
		}
	})
}

func TestNarrowLanesRefuse(t *testing.T) {
	forEachVectorBackend(t, func(t *testing.T, b *Backend) {
		z, x, y := testkit.Factors(1025, 1025)
		takes := func(q uint64) bool { return b.by(Auto).mulPolyNarrow(z[1:], x, y, q) }
		for _, q := range []uint64{0, 2, 12289, 1e9 + 7, 1<<20 + 1, 3<<30 + 1, 998244353 + 1<<32, 998244354} {
			if takes(q) {
				t.Errorf("%d is taken", q)
			}
		}
		primes := []uint64{998244353}
		for len(primes) <= len(narrowMultipliers) {
			primes = append(primes, testkit.PrimeFrom(slices.Min(primes)-1, 0, 1<<13))
		}
		for range 2 {
			for i, q := range primes {
				if got, want := takes(q), i < len(narrowMultipliers); got != want {
					t.Errorf("prime %d of a cycle: taken is %v, want %v", i, got, want)
				}
			}
		}
		if b.by(Auto).narrowMultiplier(15<<27+1, narrowPaying) == nil {
			t.Error("a long product evicts no prime")
		}
	})
}
