package bigint

import (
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
	setThresholds(t, tuned)
	eagerAndTuned(t, func(t *testing.T) {
		threshold.longRoot = min(threshold.longRoot, 1200) // math/big is slow at the real one
		rng := newRand()
		sizes := around(1, 4, 7, 10, 13, 30, 67, threshold.sqrt, threshold.wrap)
		for _, n := range append(sizes, unlessShort(2*threshold.longRoot-3, 2*threshold.longRoot, 3001)...) {
			for _, x := range shapes(rng, n) {
				checkSqrt(t, x)
				checkNearSquare(t, x)
			}
		}
	})
}

// checkInverseRoot fails unless v is short of 1/(2√a) by more than 0 units, and by less
// than the bound.
func checkInverseRoot(t *testing.T, v, a []uint64, bound int64) {
	t.Helper()
	x, low := copyLimbs(new(big.Int), a), copyLimbs(new(big.Int), v)
	high, quarter := add(low, big.NewInt(bound)), lsh(one, 64*(2*len(v)+len(a))-2)
	if times(x, times(low, low)).Cmp(quarter) >= 0 || times(x, times(high, high)).Cmp(quarter) <= 0 {
		t.Fatalf("the inverse root of %v, to %d limbs, is outside its bound", brief(x), len(v))
	}
}

func TestInverseRootBounds(t *testing.T) {
	rng := newRand()
	for i := range 600 {
		// The limbs that a step drops do the most harm if they are all ones.
		a := limbs(sub(lsh(random(rng, 10), 64*2), one))
		switch a[11] |= 1 << 62; i % 4 {
		case 0:
			a[11] = 1<<62 + uint64(i/8)
			clear(a[:i%8/4*11])
		case 1:
			a[11] = ^uint64(i / 4)
		case 2:
			a[9] = ^uint64(0)
		}
		for n := 3; n <= 10; n++ {
			v := make([]uint64, n)
			inverseRoot(v, a, make([]uint64, 4*n))
			checkInverseRoot(t, v, a, 7)
		}
		// The true value, moved as far as directed roundings could.
		exact := new(big.Float).SetPrec(200).SetInt(copyLimbs(new(big.Int), a))
		exact.Quo(big.NewFloat(0x1p383), exact.Sqrt(exact))
		middle, _ := exact.Float64()
		for _, factor := range []float64{1 - 0x1p-51, 1 + 0x1p-51} {
			high, low := refineInverseRoot(a[11], a[10], middle*factor)
			checkInverseRoot(t, []uint64{low, high}, a, 1<<31)
		}
	}
}

// The lengths take every count of digits, and every length of the last one. Roots next to
// 1/2 and to 1 have the extreme inverses, and ones of all ones the largest remainders.
func TestShortRootBound(t *testing.T) {
	setThresholds(t, thresholdsFor("avx2"))
	rng := newRand()
	for _, n := range append(around(3, 6, 9, 24, 27, 32, 35), unlessShort(64, 66, 68, 100, 128, 131, 134, 150, 256, 260, 480, 482)...) {
		top := lsh(one, 64*n)
		for _, s := range append(shapes(rng, n), sub(top, one), lsh(one, 64*n-1), add(lsh(one, 64*n-1), runs(rng, n/2+1)), sub(top, runs(rng, n/2+1))) {
			square := times(s, s)
			for _, x := range []*big.Int{square, sub(square, one), add(square, lsh(s, 1))} {
				if x.Sign() <= 0 {
					continue
				}
				got := shortRoot(new(big.Int), x, 0)
				if above := add(got, big.NewInt(rootError)); times(got, got).Cmp(x) > 0 || times(above, above).Cmp(x) <= 0 {
					t.Fatalf("shortRoot%v is outside its bound", brief(x))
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
