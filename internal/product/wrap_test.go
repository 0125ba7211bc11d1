package product

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// checkWrap checks both MulWrap and a wrapping Prepared.
func checkWrap(t *testing.T, b *Backend, m Settings, x, y, want []uint64) {
	t.Helper()
	testkit.WantResult(t, func(z []uint64) { b.MulWrap(z, x, y, m) }, want, "%s %+v, %d x %d limbs wrapped", b.isa, m, len(x), len(y))
	checkPrepared(t, b.PrepareWrap(y, len(want), m), x, want)
}

func checkPrepared(t *testing.T, p Prepared, x, want []uint64) {
	t.Helper()
	testkit.WantResult(t, func(z []uint64) { p.Mul(z, x) }, want, "%s %+v, %d x %d prepared limbs", p.backend.isa, p.settings, len(x), len(p.y))
}

func TestMulWrap(t *testing.T) {
	all := backends(tinyBlocking)
	r := testkit.NewRandom()
	for _, n := range []int{1, 2, 5, 255, 256, 300, 512, 1024, testkit.Short(2048, 8192)} {
		for round := range testkit.Short(5, 15) {
			x, y := testkit.Operand(r, n-r.IntN(n)*(round/5%2), round), testkit.Operand(r, n-r.IntN(n+1)*(round/10), round+round/5)
			want := testkit.WrapLimbs(testkit.BigProduct(x, y), n)
			for _, method := range []Method{Auto, Montgomery62, Prime50, FFT} {
				for _, b := range all {
					checkWrap(t, b, Settings{Workers: 1 + round%3, Method: method}, x, y, want)
				}
			}
		}
	}
}

// Whatever the operands, a length from WrapLen must have a transform that wraps there.
func TestWrapLen(t *testing.T) {
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		c := b.by(Auto)
		for n := 0; n < 200_000; n += 1 + n/50 {
			got := b.WrapLen(n)
			if got < max(n, 1) || got > 2*max(n, 1) || b.WrapLen(got) != got {
				t.Fatalf("WrapLen(%d) = %d, and of that %d", n, got, b.WrapLen(got))
			}
			_, wraps := b.by(Prime50).cyclicLayout(got, got, got)
			if cyclic, ok := c.complexCyclic(got, got, got); ok && !wraps {
				wraps = cyclic.Largest().Admits(fft.WorstNorm(got/2), fft.WorstNorm(got/2))
			}
			if !wraps && got > minWrapLen {
				t.Fatalf("no cyclic transform for %d limbs", got)
			}
		}
	})
}

func TestPrepared(t *testing.T) {
	forEachBackend(t, tinyBlocking, func(t *testing.T, b *Backend) {
		r := testkit.NewRandom()
		for round, lengths := range [][2]int{{0, 9}, {9, 0}, {10, 10}, {400, 400}, {2500, 700}, {700, 2500}, {2049, 2048}, {1100, 1200}} {
			for _, method := range []Method{Auto, Montgomery62, Prime50, FFT} {
				maxLen, y := lengths[0], append(testkit.Operand(r, lengths[1], round), 0)
				given := slices.Clone(y)
				p := b.Prepare(given, maxLen, Settings{Workers: 1 + round%3, Method: method})
				clear(given)
				if method != Auto && min(maxLen, len(words.Trim(y))) > 0 && (p.moduloPrimes == nil && p.plan == nil || p.minLen > maxLen) {
					t.Errorf("%v prepares nothing for lengths %v", method, lengths)
				}
				for kind, xLen := range []int{maxLen, maxLen, 0, 1, maxLen * 3 / 4, maxLen + 1, 2 * maxLen} {
					x := testkit.Operand(r, xLen, kind)
					checkPrepared(t, p, x, testkit.BigProduct(x, y))
				}
			}
		}
	})
}

// TestPreparedAroundItsTransform has products that just fit a transform and that
// just do not, with an operand prepared for one limb less and for more. One
// transform is truncated, and the other wraps.
func TestPreparedAroundItsTransform(t *testing.T) {
	all := backends(nativeBlocking)
	r := testkit.NewRandom()
	for _, size := range []int{768, 2048} {
		x, y := testkit.RandomWords(r, size, 0), testkit.RandomWords(r, size/2, 0)
		for xLen := size / 2; xLen <= size/2+3; xLen++ {
			want := testkit.BigProduct(x[:xLen], y)
			for _, maxLen := range []int{xLen - 1, xLen + 50} {
				for _, b := range all {
					checkPrepared(t, b.Prepare(y, maxLen, Settings{Method: Prime50}), x[:xLen], want)
				}
			}
		}
	}
}
