package words_test

import (
	"testing"

	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

func TestClearAndCopyWords(t *testing.T) {
	for _, n := range []int{0, 1, 8*words.PerCall + 1, 8*words.PerCall + 3, 33*words.PerCall - 1} {
		x := testkit.RandomWords(testkit.NewRandom(), n, 0)
		testkit.WantResult(t, func(z []uint64) { words.Copy(z, x) }, x, "a copy")
		testkit.WantResult(t, words.Clear, make([]uint64, n), "cleared words")
	}
}
