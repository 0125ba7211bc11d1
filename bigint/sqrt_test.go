package bigint

import (
	"math"
	"math/big"
	"testing"
)

// checkSqrt goes by the definition, as math/big is slow on large roots.
func checkSqrt(t *testing.T, x *big.Int) {
	t.Helper()
	s := Sqrt(big.NewInt(-1), x)
	if r := sub(x, times(s, s)); r.Sign() < 0 || r.Cmp(lsh(s, 1)) > 0 {
		t.Fatalf("Sqrt%v = %v", brief(x), brief(s))
	}
	if x.Sign() == 0 {
		return
	}
	s = approximateRoot(s, x, 0)
	above, below := add(s, big.NewInt(rootError)), sub(s, big.NewInt(rootError))
	if times(above, above).Cmp(x) <= 0 || below.Sign() > 0 && times(below, below).Cmp(x) >= 0 {
		t.Fatalf("approximateRoot%v is outside its bound", brief(x))
	}
}

// checkNearSquare takes the roots of s² and of its neighbours.
func checkNearSquare(t *testing.T, s *big.Int) {
	t.Helper()
	square := times(s, s)
	for _, x := range []*big.Int{square, add(square, one), magnitude(sub(square, one)), add(square, lsh(s, 1))} {
		checkSqrt(t, x)
	}
}

func TestSqrt(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		sizes := around(1, 4, 7, 10, 13, 30, 67, threshold.sqrt, threshold.sqrt/2, threshold.wrap)
		for _, n := range append(sizes, unlessShort(1024, 1400, 3001)...) {
			for _, x := range shapes(rng, n) {
				checkSqrt(t, x)
				checkNearSquare(t, x)
			}
		}
	})
}

// TestShortRootInAnyRoundingMode moves the floating-point root by more than a
// directed rounding of it and of its operand could.
func TestShortRootInAnyRoundingMode(t *testing.T) {
	rng := newRand()
	for _, factor := range []float64{1 - 0x1p-51, 1 + 0x1p-51} {
		for length := 2; length <= 6*64; length++ { // the root of 1 is exact
			least := lsh(one, length-1)
			for _, x := range []*big.Int{least, sub(lsh(least, 1), one), add(least, lowBits(new(big.Int), random(rng, 6), uint(length-1)))} {
				s := heronRoot(new(big.Int), x, func(f float64) float64 { return math.Sqrt(f) * factor })
				if e := sub(s, new(big.Int).Sqrt(x)); e.Sign() < 0 || e.Cmp(one) > 0 {
					t.Fatalf("the root of %v is off by %v", brief(x), e)
				}
			}
		}
	}
}

func FuzzSqrt(f *testing.F) {
	f.Add([]byte{0xff, 0xff}, uint16(50001))
	f.Add([]byte{1, 0}, uint16(1016))
	f.Fuzz(func(t *testing.T, a []byte, gap uint16) {
		x := stretch(a, gap, false)
		eagerAndTuned(t, func(t *testing.T) {
			expect(t, "Sqrt", Sqrt(new(big.Int), x), new(big.Int).Sqrt(x), x)
			checkNearSquare(t, x)
		})
	})
}
