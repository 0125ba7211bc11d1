package axes

// Transforms by lines: Bluestein's algorithm
//
// With T(i) = i*(i-1)/2, j*k is T(k) + T(j+1) - T(k-j). So the sum of x[j]*w^(j*k) is
// w^T(k) times a convolution of x[j]*w^T(j+1) with w^-T(i), for i from 1-n to n-1. Lines
// that start 2n-1 apart do not disturb each other's results, so several share a transform,
// and little of its length goes to waste.

import (
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// batch returns the length of the transform for lines of length n, and how many it holds.
func (p *Plan) batch(n int) (size, lines int) {
	const least = 8
	size = words.CeilPow2((2*n - 1) * min(least, p.Size/n))
	return size, size / (2*n - 1)
}

func (c *run) transformLines(a []uint64, n int, d direction) {
	size, lines := c.batch(n)
	buffer := scratch.Get(4 * size)
	defer buffer.Release()
	words.Clear(buffer.Words)
	arena, pitch, powers := buffer.Words, 2*n-1, c.powers(n)
	work, chirp := words.Take(&arena, size), words.Take(&arena, size)
	before, after := words.Take(&arena, size), words.Take(&arena, size) // zero between lines
	exponent := func(i int) int64 { return int64(d) * int64(i) * int64(i-1) / 2 }
	for i := range n {
		before[i], after[i] = powers.at(exponent(i+1)), powers.at(exponent(i))
		chirp[i], chirp[-i&(size-1)] = powers.at(-exponent(i)), powers.at(-exponent(-i))
	}
	for i := 1; i < lines; i++ {
		copy(before[i*pitch:], before[:n])
		copy(after[i*pitch:], after[:n])
	}
	plan := spectrum.Plan(c.Ring, size, spectrum.Cyclic)
	plan.Forward(chirp, chirp)
	for group := range slices.Chunk(a, lines*n) {
		for i := range len(group) / n {
			copy(work[i*pitch:], group[i*n:][:n])
		}
		c.Mul(work, work, before)
		plan.Forward(work, work)
		c.Mul(work, work, chirp)
		plan.Inverse(work, work)
		c.Mul(work, work, after)
		for i := range len(group) / n {
			copy(group[i*n:][:n], work[i*pitch:])
		}
	}
}
