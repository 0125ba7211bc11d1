package axes

// Transforms by lines: Bluestein's algorithm
//
// With T(i) = i*(i-1)/2, j*k is T(k) + T(j+1) - T(k-j). So the sum of x[j]*w^(j*k) is
// w^T(k) times a convolution of x[j]*w^T(j+1) with w^-T(i), which can have any length
// that holds every i from 1-n to n-1.

import (
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

func (c *run) transformLines(a []uint64, n int, d direction) {
	size, powers := paddedLen(n), c.powers(n)
	buffer := scratch.Get(3 * size)
	defer buffer.Release()
	words.Clear(buffer.Words)
	// The factors are padded with zeros, to whole steps of the vector kernels.
	arena, padded := buffer.Words, words.RoundUp(n, 32)
	work, chirp := words.Take(&arena, size), words.Take(&arena, size)
	before, after := words.Take(&arena, padded), words.Take(&arena, padded)
	exponent := func(i int) int64 { return int64(d) * int64(i) * int64(i-1) / 2 }
	for i := range n {
		before[i], after[i] = powers.at(exponent(i+1)), powers.at(exponent(i))
		chirp[i], chirp[-i&(size-1)] = powers.at(-exponent(i)), powers.at(-exponent(-i))
	}
	plan := spectrum.Plan(c.Ring, size, spectrum.Cyclic)
	plan.Forward(chirp, chirp)
	for line := range slices.Chunk(a, n) {
		copy(work, line)
		c.Mul(work[:padded], work, before)
		clear(work[padded:])
		plan.Forward(work, work)
		c.Mul(work, work, chirp)
		plan.Inverse(work, work)
		c.Mul(work[:padded], work, after)
		copy(line, work)
	}
}
