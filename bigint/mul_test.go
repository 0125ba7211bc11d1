package bigint

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt/internal/words"
)

func checkMul(t *testing.T, x, y *big.Int) {
	t.Helper()
	expect(t, "Mul", Mul(new(big.Int), x, y), times(x, y), x, y)
}

func TestMul(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		sizes := around(1, threshold.mul, 400)
		for _, m := range sizes {
			for _, n := range sizes {
				ys := shapes(rng, n)
				for i, x := range shapes(rng, m) {
					y := ys[i%len(ys)]
					checkMul(t, x, x)
					checkMul(t, negateIf(x, i&1 != 0), negateIf(clone(y), i&2 != 0))
				}
			}
		}
	})
}

func TestMulNearPowersOfTwo(t *testing.T) {
	for _, k := range []int{100000, 131072, 132048} {
		for c := range int64(5) {
			x := sub(lsh(one, k), big.NewInt(c))
			checkMul(t, x, x)
			checkMul(t, x, clone(x))
		}
	}
}

func TestMulSharesStorage(t *testing.T) {
	if wordsPerLimb != 1 {
		t.Skip("words are not limbs")
	}
	x := random(newRand(), 2*threshold.mul)
	if l := limbs(x); !words.Overlap(setLimbs(new(big.Int), l).Bits(), x.Bits()) {
		t.Error("the operand was copied")
	}
	z := Mul(new(big.Int), x, x)
	if before := &z.Bits()[0]; &Mul(z, x, x).Bits()[0] != before {
		t.Error("z had room, but was not reused")
	}
}

func FuzzMul(f *testing.F) {
	f.Add([]byte{0xff, 0xfc}, uint16(40001), true, []byte{1, 0}, uint16(30000), false)
	f.Add([]byte{}, uint16(0), true, []byte{7}, uint16(65), true)
	f.Fuzz(func(t *testing.T, a []byte, aGap uint16, aNeg bool, b []byte, bGap uint16, bNeg bool) {
		eagerAndTuned(t, func(t *testing.T) { checkMul(t, stretch(a, aGap, aNeg), stretch(b, bGap, bNeg)) })
	})
}
