package bigint

import (
	"math/big"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/parallel"
)

// Product sets z to the product of the factors, or to 1 if there are none, and
// returns z, which may be one of them. It multiplies along a tree that is
// balanced by size, so the time is quasi-linear in the length of the result.
func Product(z *big.Int, factors ...*big.Int) *big.Int {
	n := 0
	for _, f := range factors {
		if f.Sign() == 0 {
			return z.SetInt64(0)
		}
		n += size(f)
	}
	switch {
	case len(factors) == 0:
		return z.SetInt64(1)
	case len(factors) == 1:
		return z.Set(factors[0])
	case n <= productLeaf && canScale(z, factors[2:]):
		z.Mul(factors[0], factors[1])
		for _, f := range factors[2:] {
			z.Mul(z, f)
		}
		return z
	case len(factors) <= 3 || n <= 4*productLeaf: // too little for a tree to pay
		return chainProduct(z, factors, n)
	}
	leaves, offsets := productLeaves(factors)
	return deliver(z, subproduct(leaves, offsets, maxWorkers(n)))
}

// canScale reports whether math/big can multiply z by each factor in place.
func canScale(z *big.Int, factors []*big.Int) bool {
	return !slices.ContainsFunc(factors, func(f *big.Int) bool { return len(f.Bits()) > 1 || overwrites(z, f) })
}

// productLeaf is the most limbs that a tree multiplies up one factor at a time.
const productLeaf = 16

// chainProduct is Product for one factor at a time. There are at least two, of n
// limbs in all.
func chainProduct(z *big.Int, factors []*big.Int, n int) *big.Int {
	last := len(factors) - 1
	if last == 1 {
		return Mul(z, factors[0], factors[1])
	}
	var w workspace
	defer w.release()
	p, spare := Mul(w.temporary(n), factors[0], factors[1]), w.temporary(n)
	for _, f := range factors[2:last] {
		p, spare = Mul(spare, p, f), p
	}
	return Mul(z, p, factors[last])
}

// productLeaves returns read-only numbers with the same product as the factors, in
// which runs of short ones are multiplied up. Leaf i stands for offsets[i+1] -
// offsets[i] limbs.
func productLeaves(factors []*big.Int) (leaves []*big.Int, offsets []int) {
	leaves, offsets = make([]*big.Int, 0, 8), make([]int, 1, 9)
	for len(factors) > 0 {
		count, n := 1, size(factors[0])
		for ; count < len(factors) && n+size(factors[count]) <= productLeaf; count++ {
			n += size(factors[count])
		}
		if count == 1 {
			leaves = append(leaves, detach(factors[0]))
		} else {
			leaves = append(leaves, chainProduct(new(big.Int), factors[:count], n))
		}
		factors, offsets = factors[count:], append(offsets, offsets[len(offsets)-1]+n)
	}
	return leaves, offsets
}

// subproduct returns the product of the leaves, as a new number if there are several.
func subproduct(leaves []*big.Int, offsets []int, workers int) *big.Int {
	if len(leaves) == 1 {
		return leaves[0]
	}
	n := offsets[len(leaves)] - offsets[0]
	mid, _ := slices.BinarySearch(offsets[:len(leaves)-1], offsets[0]+n/2)

	var x, y *big.Int
	if shouldFork(workers, n) {
		var halves [2]*big.Int
		parallel.Fork(func() { halves[0] = subproduct(leaves[:mid], offsets, workers-workers/2) },
			func() { halves[1] = subproduct(leaves[mid:], offsets[mid:], workers/2) })
		x, y = halves[0], halves[1]
	} else {
		x, y = subproduct(leaves[:mid], offsets, workers), subproduct(leaves[mid:], offsets[mid:], workers)
	}
	if smallProduct(x, y) {
		return new(big.Int).Mul(x, y)
	}
	return mulLarge(ntt.Multiplier{Workers: workers}, new(big.Int), x, y)
}
