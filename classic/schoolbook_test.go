package classic

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func FuzzMulDigits(f *testing.F) {
	for _, base := range []uint64{0, 2, 3, 10, 1 << 32, 1e19, math.MaxUint64} {
		f.Add(base, uint64(1), uint8(40), uint8(25))
	}
	f.Add(uint64(10), uint64(2), uint8(0), uint8(3))
	f.Fuzz(func(t *testing.T, base, seed uint64, m, n uint8) {
		if base == 1 {
			t.Skip("not a base")
		}
		radix := new(big.Int).SetUint64(base - 1)
		radix.Add(radix, big.NewInt(1))
		value := func(digits []uint64) *big.Int {
			v := new(big.Int)
			for _, d := range slices.Backward(digits) {
				v.Mul(v, radix).Add(v, new(big.Int).SetUint64(d))
			}
			return v
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		largest := slices.Repeat([]uint64{base - 1}, int(m)+int(n))
		random := make([]uint64, len(largest))
		for i := range random {
			random[i] = rng.Uint64N(base - 1)
		}
		for _, digits := range [][]uint64{largest, random} {
			x, y, z := digits[:m], digits[m:], ones(len(digits))
			if err := MulDigits(z, x, y, base); err != nil {
				t.Fatal(err)
			}
			unreduced := slices.ContainsFunc(z, func(d uint64) bool { return d > base-1 })
			if unreduced || value(z).Cmp(new(big.Int).Mul(value(x), value(y))) != 0 {
				t.Fatalf("base %d: %v * %v = %v", base, x, y, z)
			}
		}
	})
}

func TestMulDigitsRefusesBadDigits(t *testing.T) {
	for _, c := range []struct{ x, y, base uint64 }{{0, 0, 1}, {10, 9, 10}, {9, 10, 10}} {
		if err := MulDigits(make([]uint64, 2), []uint64{c.x}, []uint64{c.y}, c.base); !errors.Is(err, ErrDigit) {
			t.Errorf("%+v: error %v", c, err)
		}
	}
}
