package ntt

import "testing"

func TestClearAndCopyWords(t *testing.T) {
	for _, n := range []int{0, 1, 8*callWords + 1, 8*callWords + 3, 33*callWords - 1} {
		x := randomWords(newRandom(), n, 0)
		wantResult(t, func(z []uint64) { copyWords(z, x) }, x, "a copy")
		wantResult(t, clearWords, make([]uint64, n), "cleared words")
	}
}
