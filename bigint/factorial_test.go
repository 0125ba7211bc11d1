package bigint

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

func checkRange(t *testing.T, a, b int64) {
	t.Helper()
	expect(t, "MulRange", MulRange(big.NewInt(-3), a, b), new(big.Int).MulRange(a, b), big.NewInt(a), big.NewInt(b))
}

func checkBinomial(t *testing.T, n, k int64) {
	t.Helper()
	expect(t, "Binomial", Binomial(big.NewInt(-3), n, k), new(big.Int).Binomial(n, k), big.NewInt(n), big.NewInt(k))
}

func TestMulRangeAndBinomial(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		for i := range int64(25 * 25) {
			checkRange(t, i/25-12, i%25-12)
			checkBinomial(t, i/25-4, i%25-4)
		}
		for _, count := range append(unlessShort(127, 128, 361, threshold.sieve), 3, 129) {
			count := int64(count)
			for _, last := range []int64{count, count + 1, 2*count - 1, rangeSpread * count, 2*count + 1, 1 << 32, math.MaxInt64} {
				checkRange(t, last-count+1, last)
				checkRange(t, -last, count-1-last)
				checkBinomial(t, last, count)
				checkBinomial(t, last, last-count)
			}
		}
		checkRange(t, math.MinInt64, math.MinInt64+40)
		checkRange(t, math.MinInt64, math.MaxInt64)
	})
}

func TestLengthEstimate(t *testing.T) {
	for _, n := range []int64{1, 2, 30, 1000, 1 << 40, math.MaxInt64} {
		for _, count := range []int64{0, 1, min(n, 29), min(n, 1000)} {
			length := float64(new(big.Int).MulRange(n-max(count, 1)+1, n-1+min(count, 1)).BitLen())
			if got := log2Falling(uint64(n), uint64(count)); got < length-2 || got > length+1 {
				t.Errorf("%d factors down from %d have %v bits, not %v", count, n, length, got)
			}
		}
	}
}

func TestHugeRangesAreRefused(t *testing.T) {
	z := big.NewInt(5)
	for i, f := range []func(){
		func() { MulRange(z, 1, maxPowerBits/24) },
		func() { MulRange(z, 1, math.MaxInt64) },
		func() { MulRange(z, math.MinInt64, -1) },
		func() { MulRange(z, math.MaxInt64-maxPowerBits/62, math.MaxInt64) },
		func() { Binomial(z, maxPowerBits+200, maxPowerBits/2) },
		func() { Binomial(z, math.MaxInt64, maxPowerBits/20) },
	} {
		if got, _ := panicOf(f).(string); !strings.HasSuffix(got, "too large") {
			t.Errorf("case %d panics with %q", i, got)
		}
		expect(t, "z after a refusal", z, big.NewInt(5))
	}
}

func FuzzRanges(f *testing.F) {
	f.Add(int64(700), uint16(699))
	f.Add(int64(-1<<40), uint16(90))
	f.Fuzz(func(t *testing.T, n int64, count uint16) {
		k := int64(count % 2048)
		eagerAndTuned(t, func(t *testing.T) {
			if n-k <= n {
				checkRange(t, n-k, n)
			}
			checkBinomial(t, max(n, 0), k)
		})
	})
}
