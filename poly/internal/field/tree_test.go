package field

import (
	"testing"

	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/poly/internal/residue"
)

// Package poly tests the rest, but has no time for trees too large to keep their spectra.
func TestTreeThatKeepsFewSpectra(t *testing.T) {
	defer func(saved int) { keptWords = saved }(keptWords)
	const n = 13*leafLen + 5
	rng := testkit.NewRandom()
	for _, q := range []uint64{998244353, 1<<61 - 1} {
		f, x, points := Field{residue.New(q)}, testkit.RandomWords(rng, n, q), testkit.RandomWords(rng, n, q)
		values := make([]uint64, n)
		f.evaluatePlainly(values, x, points)
		for _, keptWords = range []int{0, 2 * n, 8 * n} {
			testkit.WantResult(t, func(z []uint64) { f.Evaluate(z, x, points) }, values, "Evaluate with %d words", keptWords)
			testkit.WantResult(t, func(z []uint64) { f.Interpolate(z, points, values) }, x, "Interpolate with %d words", keptWords)
		}
	}
}
