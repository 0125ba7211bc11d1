package ntt

import (
	"slices"
	"testing"
)

// wrapLimbs returns x modulo 2^(64n) - 1.
func wrapLimbs(x []uint64, n int) []uint64 {
	z := intOf(x)
	return limbsOfInt(z.Mod(z, intOf(repeated(allOnes, n))), n)
}

// checkWrap checks both MulWrap and a wrapping Prepared.
func checkWrap(t *testing.T, m Multiplier, x, y, want []uint64) {
	t.Helper()
	wantResult(t, func(z []uint64) { m.MulWrap(z, x, y) }, want, "%s %+v, %d x %d limbs wrapped", Backend(), m, len(x), len(y))
	checkPrepared(t, m.PrepareWrap(y, len(want)), x, want)
}

func checkPrepared(t *testing.T, p *Prepared, x, want []uint64) {
	t.Helper()
	wantResult(t, func(z []uint64) { p.Mul(z, x) }, want, "%s %+v, %d x %d prepared limbs", Backend(), p.multiplier, len(x), len(p.y))
}

func TestMulWrap(t *testing.T) {
	withBlocking(t, tinyBlocking)
	r := newRandom()
	for _, n := range []int{1, 2, 5, 255, 256, 300, 512, 1024, short(2048, 8192)} {
		for round := range short(5, 15) {
			x, y := operand(r, n-r.IntN(n)*(round/5%2), round), operand(r, n-r.IntN(n+1)*(round/10), round+round/5)
			want := wrapLimbs(bigProduct(x, y), n)
			for _, method := range []Method{Auto, Montgomery62, Prime50} {
				eachBackend(func() { checkWrap(t, Multiplier{Workers: 1 + round%3, Method: method}, x, y, want) })
			}
		}
	}
}

func TestWrapLen(t *testing.T) {
	m := Multiplier{Method: Prime50}
	for n, want := range map[int]int{0: 1, 1: 1, 256: 256, 257: 512, 4096: 4096, 4097: 8192} {
		if got := WrapLen(n); got != want {
			t.Errorf("WrapLen(%d) = %d, want %d", n, got, want)
		}
		eachBackend(func() {
			if _, cyclic := m.wrapLayout(want, want, want); want > minWrapLen && !cyclic {
				t.Errorf("%s has no cyclic transform for %d limbs", Backend(), want)
			}
		})
	}
}

func TestPrepared(t *testing.T) {
	withBlocking(t, tinyBlocking)
	forEachBackend(t, func(t *testing.T) {
		r := newRandom()
		for round, lengths := range [][2]int{{0, 9}, {9, 0}, {10, 10}, {400, 400}, {2500, 700}, {700, 2500}, {2049, 2048}, {1100, 1200}} {
			for _, method := range []Method{Auto, Montgomery62, Prime50} {
				maxLen, y := lengths[0], append(operand(r, lengths[1], round), 0)
				given := slices.Clone(y)
				p := Multiplier{Workers: 1 + round%3, Method: method}.Prepare(given, maxLen)
				clear(given)
				if method != Auto && min(maxLen, len(trim(y))) > 0 && (p.spectrum == nil || p.minLen > maxLen) {
					t.Errorf("%v prepares nothing for lengths %v", method, lengths)
				}
				for kind, xLen := range []int{maxLen, maxLen, 0, 1, maxLen * 3 / 4, maxLen + 1, 2 * maxLen} {
					x := operand(r, xLen, kind)
					checkPrepared(t, p, x, bigProduct(x, y))
				}
			}
		}
	})
}

// TestPreparedAroundItsTransform has products that just fit a transform and that
// just do not, with an operand prepared for one limb less and for more. One
// transform is truncated, and the other wraps.
func TestPreparedAroundItsTransform(t *testing.T) {
	r := newRandom()
	for _, size := range []int{768, 2048} {
		x, y := randomWords(r, size, 0), randomWords(r, size/2, 0)
		for xLen := size / 2; xLen <= size/2+3; xLen++ {
			want := bigProduct(x[:xLen], y)
			for _, maxLen := range []int{xLen - 1, xLen + 50} {
				eachBackend(func() { checkPrepared(t, Multiplier{Method: Prime50}.Prepare(y, maxLen), x[:xLen], want) })
			}
		}
	}
}
