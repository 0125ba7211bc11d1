package poly

import (
	"iter"
	"math"
	"math/big"
)

// A convolution is a rule for where the product of two terms goes, and a dense
// method that follows it. The operands commute.
type convolution interface {
	// combine returns the position of the product of the terms at i and j.
	combine(i, j int32) int
	// slots returns the number of coefficients that the dense method computes,
	// and positions yields where they go.
	slots(b block) int
	positions(b block) iter.Seq[int]
	// denseCost models addDense, for coefficients of the given bit lengths. x
	// accounts for xSlots of the slots.
	denseCost(slots, xSlots, xBits, yBits float64) float64
	addDense(z *accumulator, b block)
}

// convolve returns the convolution of two arrays.
func convolve(c convolution, l layout, xs, ys []*big.Int) ([]*big.Int, error) {
	f, whole := l.folding(), wholeBlock(l, xs, ys)
	x, y := whole.x, whole.y
	if len(x.terms) == 0 || len(y.terms) == 0 {
		return newAccumulator(f).result(), nil
	}
	// One term's products with all of the other operand go to different places.
	if max(y.count()*(float64(x.longest)+y.mean-1), x.count()*(float64(y.longest)+x.mean-1)) > maxBits {
		return nil, errTooBig
	}
	blocks, _ := plan(make([]block, 0, 1), c, whole, math.Inf(1))
	if whole.width() > maxBits/int64(f.size) && !fits(c, f, blocks, maxBits) {
		return nil, errTooBig
	}
	z := newAccumulator(f)
	if len(blocks) == 1 && blocks[0].dense && l.wrap == linear {
		z.spare = 0 // nothing is added to anything
	}
	for _, b := range blocks {
		if b.dense {
			c.addDense(z, b)
		} else {
			addTermwise(c, z, b)
		}
	}
	return z.result(), nil
}

func addTermwise(c convolution, z *accumulator, b block) {
	// The inner loop takes the fewer terms, which stay in cache with their sums.
	outer, inner := b.x, b.y
	if len(outer.terms) < len(inner.terms) {
		outer, inner = inner, outer
	}
	for _, s := range outer.terms {
		for _, t := range inner.terms {
			z.addProduct(c.combine(s.at, t.at), outer.value(s), inner.value(t))
		}
	}
}

// fits reports whether the result has at most limit bits, if each coefficient is
// as long as the longest that a block can add to it.
func fits(c convolution, f folding, blocks []block, limit int64) bool {
	widths := make([]int64, f.size)
	widen := func(at int, width int64) bool {
		i, _ := f.place(at)
		limit -= max(width-widths[i], 0)
		widths[i] = max(widths[i], width)
		return limit >= 0
	}
	for _, b := range blocks {
		if b.dense {
			width := b.width()
			for at := range c.positions(b) {
				if !widen(at, width) {
					return false
				}
			}
			continue
		}
		for _, s := range b.x.terms {
			for _, t := range b.y.terms {
				if !widen(c.combine(s.at, t.at), int64(b.x.value(s).BitLen())+int64(b.y.value(t).BitLen())) {
					return false
				}
			}
		}
	}
	return true
}
