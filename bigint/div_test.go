package bigint

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt"
)

func checkDivision(t *testing.T, x, y *big.Int) {
	t.Helper()
	wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
	q, r := QuoRem(new(big.Int), x, y, new(big.Int))
	expect(t, "QuoRem quotient", q, wantQ, x, y)
	expect(t, "QuoRem remainder", r, wantR, x, y)
	expect(t, "Quo", Quo(q, x, y), wantQ, x, y)
}

func checkOtherDivisions(t *testing.T, x, y *big.Int) {
	t.Helper()
	wantQ, wantM := new(big.Int).DivMod(x, y, new(big.Int))
	q, m := DivMod(new(big.Int), x, y, new(big.Int))
	expect(t, "DivMod quotient", q, wantQ, x, y)
	expect(t, "DivMod modulus", m, wantM, x, y)
	expect(t, "Div", Div(q, x, y), wantQ, x, y)
	expect(t, "Mod", Mod(m, x, y), wantM, x, y)
	expect(t, "Rem", Rem(m, x, y), new(big.Int).Rem(x, y), x, y)
}

// checkExtremeDivisions divides with quotients of m limbs and divisors of n limbs
// in every shape, and with the least and the greatest remainders.
func checkExtremeDivisions(t *testing.T, m, n int) {
	t.Helper()
	rng := newRand()
	quotients := shapes(rng, m)
	for i, d := range shapes(rng, n) {
		for _, q := range []*big.Int{quotients[i%len(quotients)], quotients[(i+3)%len(quotients)]} {
			product := times(q, d)
			for _, r := range []*big.Int{new(big.Int), sub(d, one), random(rng, n-1)} {
				checkDivision(t, add(product, r), d)
			}
		}
	}
}

func TestDivisionOfSmallOperands(t *testing.T) {
	setThresholds(t, eager)
	for _, m := range []int{0, 1, 2, 3, 4, 7, 16, 41} {
		for _, n := range []int{1, 2, 3, 4, 7, 16, 17, 41} {
			checkExtremeDivisions(t, m, n)
		}
	}
}

func TestDivisionAroundThresholds(t *testing.T) {
	for _, n := range around(threshold.divisor) {
		checkExtremeDivisions(t, threshold.div*threshold.div/(threshold.divisor-1)+2, n)
	}
	for _, m := range around(threshold.quotient) {
		checkExtremeDivisions(t, m, threshold.div*threshold.div/(threshold.quotient-1)+2)
	}
	for _, n := range around(append(unlessShort(1024, 2200), threshold.div, threshold.wrap)...) {
		checkExtremeDivisions(t, n, n)
	}
	for _, n := range unlessShort(1100) {
		checkExtremeDivisions(t, 5*n, n)
		checkExtremeDivisions(t, n, 5*n)
	}
}

func TestDivisionSigns(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		n := threshold.div + 2
		y := random(rng, n)
		for _, x := range []*big.Int{random(rng, 2*n), times(y, random(rng, n)), random(rng, n-1), new(big.Int)} {
			for signs := range 4 {
				x, y := negateIf(clone(x), signs&1 != 0), negateIf(clone(y), signs&2 != 0)
				checkDivision(t, x, y)
				checkOtherDivisions(t, x, y)
			}
		}
	})
}

func TestEstimateError(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	for _, n := range []int{1, 2, 3, 9, 40} {
		for _, block := range []int{1, 2, 3, 8, 21, 50} {
			for _, d := range shapes(rng, n) {
				var w workspace
				v, limit := newDivisor(&w, ntt.Multiplier{}, d, block, 2), lsh(d, 64*block)
				for _, x := range append(shapes(rng, n+block-1), sub(limit, one), new(big.Int)) {
					e := sub(times(v.estimate(new(big.Int), x), d), lsh(x, 64))
					if e.CmpAbs(times(d, big.NewInt(quotientError))) >= 0 {
						t.Fatalf("the estimate for %v in blocks of %d is outside its bound", brief(x, d), block)
					}
				}
				w.release()
			}
		}
	}
}

func FuzzDivision(f *testing.F) {
	f.Add([]byte{0xff, 0xfc}, uint16(60001), true, []byte{1, 1}, uint16(30000), false)
	f.Add([]byte{1, 0}, uint16(640), false, []byte{1, 0xff}, uint16(185), true)
	f.Fuzz(func(t *testing.T, a []byte, aGap uint16, aNeg bool, b []byte, bGap uint16, bNeg bool) {
		x, y := stretch(a, aGap, aNeg), stretch(b, bGap, bNeg)
		if y.Sign() == 0 {
			return
		}
		eagerAndTuned(t, func(t *testing.T) {
			checkDivision(t, x, y)
			checkDivision(t, times(x, y), y)
			checkDivision(t, sub(times(x, y), one), y)
			checkOtherDivisions(t, x, y)
		})
	})
}
