package bigint

import (
	"math/big"
	"slices"

	"github.com/ntt/ntt"
)

// Product sets z to the product of the factors, or to 1 if there are none, and
// returns z, which may be one of them. It multiplies along a tree that is
// balanced by size, so the time is quasi-linear in the length of the result.
func Product(z *big.Int, factors ...*big.Int) *big.Int {
	offsets := make([]int, len(factors)+1)
	for i, f := range factors {
		if f.Sign() == 0 {
			return z.SetInt64(0)
		}
		offsets[i+1] = offsets[i] + size(f)
	}
	return move(z, subproduct(factors, offsets, maxWorkers(offsets[len(factors)])))
}

// productLeaf is the most limbs that are multiplied up one factor at a time.
const productLeaf = 16

// subproduct returns the product of the factors as a new number. Factor i has
// offsets[i+1] - offsets[i] limbs.
func subproduct(factors []*big.Int, offsets []int, workers int) *big.Int {
	n := offsets[len(factors)] - offsets[0]
	if len(factors) == 1 || n <= productLeaf {
		z, spare := big.NewInt(1), new(big.Int)
		for _, f := range factors {
			z, spare = spare.Mul(z, f), z
		}
		return z
	}
	mid, _ := slices.BinarySearch(offsets[:len(factors)-1], offsets[0]+n/2)

	var x, y *big.Int
	if shouldFork(workers, n) {
		var halves [2]*big.Int
		fork(func() { halves[0] = subproduct(factors[:mid], offsets, halve(workers)) },
			func() { halves[1] = subproduct(factors[mid:], offsets[mid:], halve(workers)) })
		x, y = halves[0], halves[1]
	} else {
		x, y = subproduct(factors[:mid], offsets, workers), subproduct(factors[mid:], offsets[mid:], workers)
	}
	if min(size(x), size(y)) < threshold.mul {
		return x.Mul(x, y)
	}
	return mulLarge(ntt.Multiplier{Workers: workers}, x, x, y)
}
