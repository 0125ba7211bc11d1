package rns

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// checkPrimes checks the primes of an extension, whose sources have the given name,
// and that those of distinct are.
func checkPrimes(name string, sources, targets, distinct []uint64) error {
	if len(sources) == 0 {
		return fmt.Errorf("%w: %s has no primes", ntt.ErrLength, name)
	}
	for _, q := range slices.Concat(sources, targets) {
		if _, err := ntt.NewModulus(q); err != nil {
			return err
		}
		if q >= 1<<62 {
			return fmt.Errorf("%w: the modulus %d is not below 2^62", ntt.ErrTooLarge, q)
		}
		if !modular.IsPrime(q) {
			return fmt.Errorf("%w: %d", ntt.ErrNotPrime, q)
		}
	}
	for i, q := range distinct {
		if slices.Contains(distinct[:i], q) {
			return fmt.Errorf("%w: %d is repeated", ntt.ErrModulus, q)
		}
	}
	return nil
}

// checkRows returns the length of the rows. It panics unless dst has so many, src
// has one for each prime, and those of dst overlap no other. If inPlace is set, dst[i]
// may be src[i].
func checkRows(call string, dst, src [][]uint64, dstRows int, primes []uint64, inPlace bool) int {
	checkCount(call, "dst", len(dst), dstRows)
	checkCount(call, "src", len(src), len(primes))
	n := len(src[0])
	checkLengths(call, "src", src, n)
	checkLengths(call, "dst", dst, n)
	for i, z := range dst {
		for j, x := range src {
			if words.Overlap(z, x) && !(inPlace && i == j && words.Same(z, x)) {
				panic(fmt.Sprintf("%s: dst[%d] overlaps src[%d]", call, i, j))
			}
		}
		for j, other := range dst[:i] {
			if words.Overlap(z, other) {
				panic(fmt.Sprintf("%s: dst[%d] overlaps dst[%d]", call, i, j))
			}
		}
	}
	if check.Enabled {
		for i, q := range primes {
			check.RowBelow(call, "src", i, src[i], q, vec.LazyMultiple(q))
		}
	}
	return n
}

func checkCount(call, operand string, count, want int) {
	if count != want {
		panic(fmt.Sprintf("%s: %s has length %d, want %d, one for each prime", call, operand, count, want))
	}
}

func checkLengths(call, operand string, rows [][]uint64, n int) {
	for i, row := range rows {
		if len(row) != n {
			panic(fmt.Sprintf("%s: %s[%d] has length %d, want %d", call, operand, i, len(row), n))
		}
	}
}
