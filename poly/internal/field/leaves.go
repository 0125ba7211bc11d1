package field

// The leaves of a product tree take quadratic loops. They go through them in batches, side
// by side, so that each step is one operation on vectors.

import (
	"iter"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

const (
	leafLen = 32 // points
	// A batch has up to maxWidth leaves, and is padded to a multiple of the kernels' step.
	maxWidth, widthStep = 128, 32
)

// A sheet has a column for each leaf of a batch, and a row for each of its points or
// coefficients. One more row has the leading 1s of monic polynomials.
type sheet struct {
	words []uint64
	width int
}

func (s sheet) row(i int) []uint64 { return s.words[i*s.width:][:s.width] }

// load fills the columns from the leaves' runs in a.
func (s sheet) load(a []uint64) {
	for i := range leafLen {
		row := s.row(i)
		for j := range len(a) / leafLen {
			row[j] = a[j*leafLen+i]
		}
		clear(row[len(a)/leafLen:])
	}
}

func (s sheet) store(a []uint64) {
	for i := range leafLen {
		for j, c := range s.row(i)[:len(a)/leafLen] {
			a[j*leafLen+i] = c
		}
	}
}

// A batch is a run of leaves, with room to work on them.
type batch struct {
	node
	points, product, x, y sheet
}

// batches yields them with their points loaded, and with products that are zero but for
// their leading 1s.
func (t *tree) batches() iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		buffer := scratch.Get(4 * (leafLen + 1) * maxWidth)
		defer buffer.Release()
		var b batch
		for b.start = 0; b.start < len(t.points); b.start = b.end {
			b.end = min(b.start+maxWidth*leafLen, len(t.points))
			arena, width := buffer.Words, words.RoundUp((b.end-b.start)/leafLen, widthStep)
			for _, s := range [...]*sheet{&b.points, &b.product, &b.x, &b.y} {
				*s = sheet{words.Take(&arena, (leafLen+1)*width), width}
			}
			b.points.load(b.of(t.points))
			clear(b.product.words)
			residue.Fill(b.product.row(leafLen), 1)
			if !yield(&b) {
				return
			}
		}
	}
}

// mulLinear multiplies by X + c the polynomials whose constant terms are in row low. They
// move down a row, into one of zeros.
func (f Field) mulLinear(s sheet, low, high int, c []uint64) {
	for i := low; i <= high; i++ {
		f.MulAdd(s.row(i-1), s.row(i), c)
	}
}

func (t *tree) buildLeaves() {
	for b := range t.batches() {
		for i := range leafLen {
			c := b.points.row(i)
			t.Neg(c, c)
			t.mulLinear(b.product, leafLen-i, leafLen, c)
		}
		b.product.store(b.of(t.levels[0]))
	}
}

// evaluateLeaves replaces each leaf's fraction by the values at its points.
func (t *tree) evaluateLeaves(z []uint64) {
	for b := range t.batches() {
		// The remainder is the whole part of the fraction times the leaf.
		remainder := b.x
		remainder.load(b.of(z))
		b.product.load(b.of(t.levels[0]))
		for i := range leafLen {
			for j := i + 1; j < leafLen; j++ {
				t.MulAdd(remainder.row(i), remainder.row(j), b.product.row(leafLen+i-j))
			}
		}
		for i := range leafLen {
			value, point := b.y.row(i), b.points.row(i)
			copy(value, remainder.row(leafLen-1))
			for j := leafLen - 2; j >= 0; j-- {
				t.Mul(value, value, point)
				t.Add(value, value, remainder.row(j))
			}
		}
		b.y.store(b.of(z))
	}
}

// combineLeaves is combine for each leaf. It adds one fraction at a time to a sum.
func (t *tree) combineLeaves(z []uint64) {
	for b := range t.batches() {
		weights, numerator := b.x, b.y
		weights.load(b.of(z))
		clear(numerator.words)
		for i := range leafLen {
			c, low := b.points.row(i), leafLen-i
			t.Neg(c, c)
			t.mulLinear(numerator, low, leafLen-1, c)
			for j := low; j <= leafLen; j++ {
				t.MulAdd(numerator.row(j-1), b.product.row(j), weights.row(i))
			}
			t.mulLinear(b.product, low, leafLen, c)
		}
		numerator.store(b.of(z))
	}
}
