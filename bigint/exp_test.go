package bigint

import (
	"math/big"
	"testing"
)

func checkExp(t *testing.T, x, y, m *big.Int) {
	t.Helper()
	z, want := big.NewInt(-77), big.NewInt(-77)
	expect(t, "Exp", Exp(z, x, y, m), want.Exp(x, y, m), x, y, m)
	expect(t, "z after Exp", z, want, x, y, m)
}

func TestExpOfSmallOperands(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		for x := int64(-6); x <= 6; x++ {
			for y := int64(-4); y <= 4; y++ {
				checkExp(t, big.NewInt(x), big.NewInt(y), nil)
				for m := int64(-2); m <= 9; m++ {
					checkExp(t, big.NewInt(x), big.NewInt(y), big.NewInt(m))
				}
			}
			if -1 <= x && x <= 1 {
				checkExp(t, big.NewInt(x), pow(3, 100), nil)
			}
		}
	})
}

func TestExpWithoutModulus(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		for _, x := range append(shapes(newRand(), 3), big.NewInt(2), big.NewInt(3), big.NewInt(10)) {
			for _, n := range around(1, 64*threshold.power/x.BitLen(), 255) {
				checkExp(t, x, big.NewInt(int64(n)), nil)
				checkExp(t, neg(x), big.NewInt(int64(n)), new(big.Int))
			}
		}
	})
}

func TestExpWithModulus(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		for _, n := range around(append(unlessShort(threshold.wrap+1), threshold.exp+1, 2, min(threshold.div, 200))...) {
			for i, m := range shapes(rng, n) {
				for _, x := range []*big.Int{new(big.Int), sub(m, one), m, neg(random(rng, n)), random(rng, 3*n)} {
					for _, y := range []int64{1, 2, 0x4c01, 0x8b01, -3} {
						checkExp(t, x, big.NewInt(y), negateIf(clone(m), i%2 == 1))
					}
				}
			}
		}
		checkExp(t, random(rng, 2000), big.NewInt(5), random(rng, threshold.exp-1))
	})
}

func TestExpWindows(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	x, m := random(rng, 3), random(rng, 3)
	for _, n := range []int{1, 2, 4, 11, 40} {
		for _, y := range shapes(rng, n) {
			checkExp(t, x, y, m)
		}
	}
}

func FuzzExp(f *testing.F) {
	f.Add([]byte{3, 1}, uint16(9000), true, int16(-77), []byte{0xff, 0xfd}, uint16(8001))
	f.Add([]byte{6}, uint16(0), false, int16(1000), []byte{}, uint16(0))
	f.Fuzz(func(t *testing.T, a []byte, aGap uint16, aNeg bool, y int16, b []byte, bGap uint16) {
		x, m := stretch(a, aGap, aNeg), stretch(b, bGap, false)
		if m.Sign() == 0 && x.BitLen()*int(y) > 1<<19 {
			y %= 8
		}
		eagerAndTuned(t, func(t *testing.T) { checkExp(t, x, big.NewInt(int64(y)), m) })
	})
}
