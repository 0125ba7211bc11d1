package bigint

import (
	"math/big"
	"testing"
)

func TestProduct(t *testing.T) {
	eagerAndTuned(t, func(t *testing.T) {
		rng := newRand()
		for _, sizes := range [][]int{
			{}, {0}, {1}, {500}, {productLeaf - 1, 1}, {productLeaf, 1}, {500, 0, 500},
			{16, 16, 16, 16}, {16, 16, 16, 17}, {70, 8, 8, 1, 15, 2}, {900, 1, 1, 1}, {1, 1, 1, 900}, {1, 900, 1}, {1, 2, 4, 8, 16, 32, 64, 128, 256, 512},
		} {
			var factors []*big.Int
			want := big.NewInt(1)
			for _, n := range sizes {
				f := negateIf(random(rng, n), rng.IntN(2) == 0)
				factors, want = append(factors, f), times(want, f)
			}
			expect(t, "Product", Product(big.NewInt(-5), factors...), want, factors...)
		}

		factors := make([]*big.Int, 5000)
		for i := range factors {
			factors[i] = big.NewInt(int64(i + 1))
		}
		expect(t, "Product", Product(new(big.Int), factors...), new(big.Int).MulRange(1, 5000))
	})
}
