package poly

// How big coefficients are multiplied
//
// A convolution is bilinear. However its operands are cut into parts, it is the
// sum of the products of each part of one with each part of the other. Such a
// block can be computed in two ways:
//
//   - Term by term. This pays for every pair of terms, but for no zero, and for
//     each term at its own length.
//   - Densely, by a transform. This pays once for each slot of the result, but
//     for empty slots too, and for all at the length of the longest.
//
// Where the first has too many pairs and the second too much padding, the planner
// cuts an operand in two, by size or by position, whichever causes more of the
// padding, and plans the halves. It keeps the cut if that lowers the modelled cost.

import (
	"math"
	"math/big"
	"slices"

	"github.com/ntt/ntt"
)

// A block is the product of two parts, neither of them empty.
type block struct {
	x, y  *part // the same pointer for a square
	dense bool
}

// wholeBlock returns the product of all the terms of two arrays.
func wholeBlock(l layout, x, y []*big.Int) block {
	if &x[0] == &y[0] && slices.Equal(l.x, l.y) {
		p := termsOf(x, l.x, l.full)
		return block{x: &p, y: &p}
	}
	p := &[2]part{termsOf(x, l.x, l.full), termsOf(y, l.y, l.full)}
	return block{x: &p[0], y: &p[1]}
}

// width returns the bits, sign included, that hold any coefficient of the block.
func (b block) width() int64 {
	return slotWidth(b.x.longest, b.y.longest, min(len(b.x.terms), len(b.y.terms)))
}

const (
	// No cut wins much from a block that costs at most tolerablePadding times
	// what it would without padding.
	tolerablePadding = 2.5
	// planningShare is how much of a block's cost may go into looking for cuts.
	planningShare = 1.0 / 16
)

// plan appends blocks that add up to b, and returns their cost too. Looking for
// them may cost up to effort.
func plan(blocks []block, c convolution, b block, effort float64) ([]block, float64) {
	cost := b.choose(c)
	terms := b.x.count() + b.y.count()
	effort = min(effort, cost*planningShare) - cutCost(terms)
	if effort < 0 || terms == 2 || cost <= tolerablePadding*c.denseCost(terms, b.x.count(), b.x.mean, b.y.mean) {
		return append(blocks, b), cost
	}
	pieces := b.cut(c)
	var uncut, total float64
	for _, piece := range pieces {
		uncut += piece.choose(c)
	}
	before := len(blocks)
	for _, piece := range pieces {
		var pieceCost float64
		blocks, pieceCost = plan(blocks, c, piece, effort*piece.choose(c)/uncut)
		if total += pieceCost; total >= cost {
			return append(blocks[:before], b), cost
		}
	}
	return blocks, total
}

// choose picks the cheaper way to compute b as it is, and returns its cost.
func (b *block) choose(c convolution) float64 {
	termwise := b.x.count() * b.y.count() * (pairCost + mulCost(b.x.mean, b.y.mean))
	dense := math.Inf(1)
	if slots := c.slots(*b); b.width() <= maxBits/int64(slots) {
		xSlots := float64(slots) * float64(b.x.span()+1) / float64(b.x.span()+b.y.span()+2)
		dense = c.denseCost(float64(slots), xSlots, float64(b.x.longest), float64(b.y.longest))
	}
	b.dense = dense < termwise
	return min(dense, termwise)
}

// cut returns smaller blocks that add up to b, which has more than two terms.
func (b block) cut(c convolution) []block {
	x, y := b.x, b.y
	tooWide := (float64(x.longest) + float64(y.longest)) / (x.mean + y.mean)
	tooMany := float64(c.slots(b)) / (x.count() + y.count())
	split, swap := (*part).splitByPosition, y.span() > x.span()
	if tooWide > max(tooMany, 1.5) {
		split, swap = (*part).splitBySize, float64(y.longest)-y.mean > float64(x.longest)-x.mean
	}
	if swap {
		x, y = y, x
	}
	p, q := split(x)
	if x == y {
		return []block{{x: &p, y: &p}, {x: &p, y: &q}, {x: &q, y: &p}, {x: &q, y: &q}}
	}
	return []block{{x: &p, y: y}, {x: &q, y: y}}
}

// Costs are in nanoseconds on AMD Zen 5. BenchmarkUneven shows how well they choose.
const (
	pairCost = 28 // to multiply two terms and add them to the result, beside mulCost
	addCost  = 6  // to add two numbers, beside wordCost
	wordCost = 0.5
)

// cutCost is the cost of cutting a block of that many terms.
func cutCost(terms float64) float64 { return 300 + 4*terms }

// mulCost is the cost of multiplying numbers of these bit lengths, and of one
// pass over the product.
func mulCost(xBits, yBits float64) float64 {
	x, y := xBits/wordBits+0.5, yBits/wordBits+0.5
	levels := float64(logCeil(int(min(x, y)) + 16))
	return (x+y)*2*wordCost + min(x*y*schoolbookCost, (x+y)*levels*transformCost)
}

// What bigint.Mul takes for a pair of words in a short product, and for a word
// at each level of a long one.
var schoolbookCost, transformCost = func() (float64, float64) {
	switch ntt.Backend() {
	case "avx512ifma":
		return 0.1, 1
	case "avx512", "avx2":
		return 0.25, 1.6
	}
	return 0.5, 9
}()
