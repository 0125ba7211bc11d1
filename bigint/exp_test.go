package bigint

import (
	"math/big"
	"testing"
)

func checkExp(t *testing.T, x, y, m *big.Int) {
	t.Helper()
	z, want := big.NewInt(-77), big.NewInt(-77)
	base := x
	if m != nil && m.Sign() != 0 {
		base = new(big.Int).Mod(x, m) // math/big mistakes the sign of some inverses
	}
	expect(t, "Exp", Exp(z, x, y, m), want.Exp(base, y, m), x, y, m)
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

func TestExpOfNegativeInverse(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		expect(t, "Exp", Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), big.NewInt(7)), big.NewInt(3))
		for _, n := range []int{1, threshold.exp, threshold.div} {
			m := sub(lsh(one, 64*n), one)
			expect(t, "Exp", Exp(new(big.Int), big.NewInt(-2), big.NewInt(-1), m), new(big.Int).Rsh(m, 1), m)
		}
	})
}

// TestExpWithEvenModuli has every count of twos in the modulus and in the base,
// and exponents about those at which a power vanishes or repeats.
func TestExpWithEvenModuli(t *testing.T) {
	setThresholds(t, eager)
	rng := newRand()
	for _, twos := range around(1, 4, 32, 64, 128, 200) {
		ys := []*big.Int{random(rng, 2), lsh(one, twos+64), add(lsh(one, twos+64), one), lsh(one, max(twos-3, 0))}
		for _, y := range around(2, twos/3, twos) {
			ys = append(ys, big.NewInt(int64(y)))
		}
		for _, odd := range []*big.Int{one, big.NewInt(3), random(rng, 2)} {
			m := lsh(odd, twos)
			for _, x := range []*big.Int{big.NewInt(2), big.NewInt(-3), big.NewInt(24), add(m, one), sub(one, m), sub(m, big.NewInt(2)), odd, random(rng, 7)} {
				for _, y := range ys {
					checkExp(t, x, y, m)
				}
				checkExp(t, x, neg(ys[0]), m)
			}
		}
	}
}

// TestExpShortCuts would run for hours, or run out of memory, without them.
func TestExpShortCuts(t *testing.T) {
	rng := newRand()
	huge, m := lsh(random(rng, 1<<16), 1), random(rng, 1<<14)
	for _, c := range [][4]*big.Int{
		{add(m, one), huge, m, one},
		{m, huge, m, new(big.Int)},
		{big.NewInt(6), huge, lsh(one, 1<<20), new(big.Int)},
		{big.NewInt(3), add(lsh(huge, 1<<20), big.NewInt(5)), lsh(one, 1<<20), big.NewInt(243)},
	} {
		expect(t, "Exp", Exp(new(big.Int), c[0], c[1], c[2]), c[3], c[:3]...)
	}
}

func TestPowerExceeds(t *testing.T) {
	rng := newRand()
	for _, x := range append(shapes(rng, 3), big.NewInt(2), big.NewInt(-3), big.NewInt(255), random(rng, 1)) {
		for _, n := range []int64{1, 2, 77} {
			length := uint64(new(big.Int).Exp(x, big.NewInt(n), nil).BitLen())
			if powerExceeds(x, uint64(n), length) || !powerExceeds(x, uint64(n), length-1) {
				t.Errorf("%v**%d is not found to have %d bits", brief(x), n, length)
			}
		}
	}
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
