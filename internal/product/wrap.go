package product

import (
	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// minWrapLen is the shortest length at which a cyclic transform can wrap.
const minWrapLen = 256

// WrapLen returns the least length, from n up, that suits MulWrap.
func (b *Backend) WrapLen(n int) int {
	length := max(n, 1)
	if n > minWrapLen {
		length = words.CeilPow2(n)
	}
	// Primes have no cyclic transform of these lengths, so every operand must be admitted.
	if n >= b.complexWraps {
		if _, p := b.complex().Around(words.CeilDiv(n, 2)); p != nil && p.Admits(fft.WorstNorm(p.Limbs), fft.WorstNorm(p.Limbs)) {
			return 2 * p.Limbs
		}
	}
	return length
}

// MulWrap sets z = x*y modulo 2^(64*len(z)) - 1.
func (b *Backend) MulWrap(z, x, y []uint64, s Settings) {
	x, y = words.Trim(x), words.Trim(y)
	if c := (call{Backend: b, method: s.Method, workers: 1}); c.alwaysFolds(len(z)) && len(x)+len(y) > len(z) {
		c.foldProduct(z, x, y) // as mulWrap would, but sooner
		return
	}
	c := b.begin(s, len(x), len(y))
	defer c.end()
	c.mulWrap(z, x, y)
}

// alwaysFolds reports whether n limbs are too few for a cyclic transform to win, or to wait for a turn.
func (c call) alwaysFolds(n int) bool {
	return c.method == Auto && n < min(c.complexWraps, minQueuedWords/2)
}

// mulWrap takes operands without leading zeros.
func (c call) mulWrap(z, x, y []uint64) {
	if len(x)+len(y) <= len(z) {
		c.mul(z, x, y)
		return
	}
	if cyclic, ok := c.complexCyclic(len(z), len(x), len(y)); ok {
		// Its halvings cost about as much as a quarter more length.
		if c.method == Auto && len(x)+len(y) < len(z)+len(z)/4 && len(z) <= fft.MaxLimbs/4 {
			c.foldProduct(z, x, y)
			return
		}
		if cyclic.Mul(z, x, y, nil) {
			return
		}
	}
	if l, ok := c.cyclicLayout(len(z), len(x), len(y)); ok {
		j := job{layout: l, z: z, x: x, y: y, result: wrappedInteger}
		j.run()
		return
	}
	c.foldProduct(z, x, y)
}

// foldProduct wraps a full product, which is longer than z.
func (c call) foldProduct(z, x, y []uint64) {
	full := scratch.Get(len(x) + len(y))
	defer full.Release()
	c.mul(full.Words, x, y)
	words.Copy(z, full.Words[:len(z)])
	c.limbs.AddWrapped(z, full.Words[len(z):])
}
