package poly

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A wrap says what happens to the terms that pass the end of an axis.
type wrap int

const (
	linear     wrap = iota // the axis grows to hold them
	cyclic                 // they are added at its start
	negacyclic             // they are subtracted at its start; for one axis only
)

// A layout reduces a product to one in a single variable. The operands are
// spread out to the strides of the full product, so that no row of it runs into
// the next. Their product is then folded into the result's shape.
type layout struct {
	x, y, full, result []int // shapes
	size               int   // of the full product, or 0 if a wrapped one is past the limit
	wrap               wrap
}

func newLayout(x, y []int, w wrap) (layout, error) {
	switch {
	case len(x) != len(y):
		return layout{}, fmt.Errorf("%w: %v and %v have different numbers of axes", ErrShape, x, y)
	case w != linear && !slices.Equal(x, y):
		return layout{}, fmt.Errorf("%w: %v and %v differ", ErrShape, x, y)
	}
	l := layout{x: x, y: y, full: make([]int, len(x)), result: x, wrap: w}
	for i := range x {
		l.full[i] = x[i] + y[i] - 1
	}
	if l.size = volume(l.full, maxLen); w == linear {
		l.result = l.full
	}
	if volume(l.result, maxLen) == 0 {
		return layout{}, fmt.Errorf("%w in the result, of shape %v", errTooLong, l.result)
	}
	return l, nil
}

// hasFull reports whether the full product is within the limit.
func (l layout) hasFull() bool { return l.size > 0 }

// flatLayout is for operands and a result that all have n coefficients, with
// nothing to fold.
func flatLayout(n int) layout {
	shape := []int{n}
	return layout{x: shape, y: shape, full: shape, result: shape, size: n}
}

// spread lends an operand as a polynomial in one variable, at the strides of the full product.
func (l layout) spread(a []uint64, shape []int) *scratch.Buffer {
	last := 0
	for i, n := range shape {
		last = last*l.full[i] + n - 1
	}
	padded, n := scratch.Get(last+1), shape[len(shape)-1]
	words.Clear(padded.Words)
	for from, to := range rows(shape, l.full) {
		copy(padded.Words[to:], a[from:from+n])
	}
	return padded
}

// fold adds a full product into z, which has the result's shape.
func fold(l layout, z, full []uint64, r residue.Ring) {
	addTail := r.Add
	if l.wrap == negacyclic {
		addTail = r.Sub
	}
	last := len(l.full) - 1
	n := l.result[last]
	for from, to := range rows(l.full, l.result) {
		row := z[to:][:n]
		r.Add(row, row, full[from:])
		addTail(row[:n-1], row, full[from+n:])
	}
}

// A folding does fold's work for one coefficient at a time, in any order.
type folding struct {
	full, result []int // shapes
	size         int   // of the result
	negate       bool  // what wraps around

	rowLen, wrapAt int // the length of a row in each shape
	from, to       int // the offsets in each of the row that was last used
}

func (l layout) folding() folding {
	if l.wrap == linear {
		return folding{size: l.size, rowLen: l.size, wrapAt: l.size} // as one long row
	}
	last := len(l.full) - 1
	return folding{
		full: l.full, result: l.result, size: volume(l.result, maxLen), negate: l.wrap == negacyclic,
		rowLen: l.full[last], wrapAt: l.result[last],
	}
}

// place returns where a coefficient of the full product goes in the result, and
// whether it is subtracted there.
func (f *folding) place(at int) (i int, negate bool) {
	if uint(at-f.from) >= uint(f.rowLen) {
		row := at / f.rowLen
		f.from, f.to = row*f.rowLen, rowOffset(row, f.full, f.result)
	}
	if i = at - f.from; i >= f.wrapAt {
		return f.to + i - f.wrapAt, f.negate
	}
	return f.to + i, false
}

// rows yields the offset of each row of an array of shape from, and that of the
// row with the same indices, wrapped around, in an array of shape to. A row runs
// along the last axis.
func rows(from, to []int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		last := len(from) - 1
		for row := range volume(from[:last], maxLen) {
			if !yield(row*from[last], rowOffset(row, from, to)) {
				return
			}
		}
	}
}

// rowOffset returns the second offset that rows yields for a row.
func rowOffset(row int, from, to []int) int {
	last := len(from) - 1
	offset, stride := 0, to[last]
	for i := last - 1; i >= 0; i-- {
		offset += row % from[i] % to[i] * stride
		row, stride = row/from[i], stride*to[i]
	}
	return offset
}
