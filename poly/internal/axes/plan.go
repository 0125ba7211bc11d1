// Package axes convolves arrays cyclically along every axis, modulo a prime, in time and
// memory that follow their size.
//
// A transform along an axis leaves arrays with one axis fewer, to be convolved one by one.
// So every axis but one is transformed, at its own length, which takes a prime with a root
// of unity of that order. The lines along the axis that is kept are multiplied as
// polynomials. If none is kept, what is left are single numbers.
//
// Operations on vectors want consecutive words. A length with small factors is transformed
// a row at a time, where a row is all that has one index along the axis, and wants the axis
// near the front. Any other is transformed a line at a time, and wants the axis last. The
// order of the axes is rotated between them, by transposing the array as a matrix.
package axes

import (
	"slices"

	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

const (
	// maxRadix is the largest prime factor for which rows are faster than lines.
	maxRadix = 23
	// minLine is the shortest line that is worth keeping, and that has vector kernels.
	minLine = 64
	// maxPaddedLine is the longest line that is padded to a power of two. ntt.MulPoly pads
	// less, but has more to do before it starts.
	maxPaddedLine = 1 << 9
)

// A Plan is the way through arrays of one shape, modulo any prime that suits it.
type Plan struct {
	// Order is that of the root of unity which the prime must have. It is below 32 times Size.
	Order uint64
	// Cost is the modelled time for one prime, in nanoseconds on AMD Zen 5.
	Cost float64
	Size int

	stages []stage
	line   int // the length of the axis that is kept, or 1
	wrap   spectrum.Wrap
}

// A stage rotates the axes, and then transforms each block of the array: by rows if it has
// levels, and else as a line. Blocks of one word need nothing.
type stage struct {
	moved  int // the volume of the axes that go from the back to the front
	block  int
	levels []level
}

// A level splits an axis by one prime factor of its length.
type level struct {
	radix, length int
	first         bool // of the axis
}

// NewPlan takes a shape of at most 2^27 elements. A negacyclic one has one axis.
func NewPlan(shape []int, w spectrum.Wrap) *Plan {
	p := &Plan{Order: 1, Size: 1, line: 1, wrap: w}
	r := rotation{shape: make([]int, 0, len(shape))}
	for _, n := range shape {
		if n > 1 {
			p.Size *= n
			r.shape = append(r.shape, n)
		}
	}
	kept := p.keptAxis(r.shape)
	for i := range r.shape {
		switch axis := (kept + 1 + i) % len(r.shape); {
		case axis == kept:
			p.addKept(&r, axis)
		case isSmooth(r.shape[axis]):
			p.addRows(&r, axis)
		default:
			p.addLines(&r, axis)
		}
	}
	if p.Order&(p.Order-1) != 0 {
		p.Cost += searchCost
	}
	return p
}

// keptAxis returns the longest axis that rows would serve badly, or -1. Failing that a last
// axis that has a plan is better than none.
func (p *Plan) keptAxis(shape []int) int {
	kept, last := -1, len(shape)-1
	for i, n := range shape {
		if (!isSmooth(n) || n >= minLine && p.Size/n < minLine) && (kept < 0 || n >= shape[kept]) {
			kept = i
		}
	}
	if kept < 0 && (last == 0 || last > 0 && hasPlan(shape[last])) {
		return last
	}
	return kept
}

func (p *Plan) addRows(r *rotation, axis int) {
	n, moved := r.shape[axis], 1
	if stride := r.stride(axis); callCost(stride) > wordCost && p.Size/n >= 4*stride {
		moved = r.moveToFront(axis)
	}
	if last := len(p.stages) - 1; last < 0 || moved > 1 || r.first == axis || p.stages[last].levels == nil {
		p.addStage(moved, n*r.stride(axis))
	}
	s, row := &p.stages[len(p.stages)-1], n*r.stride(axis)
	for i, radix := range factors(n) {
		s.levels = append(s.levels, level{radix, n, i == 0})
		row /= radix
		p.spend(3 * passes(radix, i == 0) * (wordCost + callCost(row)))
	}
	p.need(n)
}

func (p *Plan) addLines(r *rotation, axis int) {
	n := r.shape[axis]
	p.addStage(r.moveToBack(axis), n)
	p.need(n)
	size, lines := p.batch(n)
	p.need(size)
	p.spend(3 * (2*transformCost(size) + 3*wordCost*float64(size)) / float64(lines*n))
}

func (p *Plan) addKept(r *rotation, axis int) {
	p.line = r.shape[axis]
	if moved := r.moveToBack(axis); moved > 1 {
		p.addStage(moved, 1)
	}
	switch n := p.line; {
	case hasPlan(n):
		p.need(int(p.wrap.Order(n)))
		p.spend(3 * transformCost(n) / float64(n))
	case n <= maxPaddedLine:
		p.need(paddedLen(n))
		p.spend(ProductCost(paddedLen(n)) / float64(n))
	default:
		p.need(paddedLen(n))
		p.spend(ProductCost(2*n) / float64(n))
	}
}

func (p *Plan) addStage(moved, block int) {
	p.stages = append(p.stages, stage{moved: moved, block: block})
	if moved > 1 {
		p.spend(3 * transposeCost)
	}
}

// need makes Order a multiple of n.
func (p *Plan) need(n int) {
	a, b := p.Order, uint64(n)
	for b != 0 {
		a, b = b, a%b
	}
	p.Order *= uint64(n) / a
}

// spend adds a cost for each element.
func (p *Plan) spend(cost float64) { p.Cost += cost * float64(p.Size) }

// A rotation is an order of the axes: that of shape, but starting at first.
type rotation struct {
	shape []int
	first int
}

// stride returns the volume of the axes behind one.
func (r *rotation) stride(axis int) int {
	volume := 1
	for i := (axis + 1) % len(r.shape); i != r.first; i = (i + 1) % len(r.shape) {
		volume *= r.shape[i]
	}
	return volume
}

// moveToBack and moveToFront return the volume of the axes that go to the front.
func (r *rotation) moveToBack(axis int) int {
	moved := r.stride(axis)
	r.first = (axis + 1) % len(r.shape)
	return moved
}

func (r *rotation) moveToFront(axis int) int {
	return r.moveToBack((axis + len(r.shape) - 1) % len(r.shape))
}

// factors returns the prime factors of n, largest first.
func factors(n int) (list []int) {
	for f := 2; f*f <= n; f++ {
		for ; n%f == 0; n /= f {
			list = append(list, f)
		}
	}
	if n > 1 {
		list = append(list, n)
	}
	slices.Reverse(list)
	return list
}

func isSmooth(n int) bool { return n&(n-1) == 0 || factors(n)[0] <= maxRadix }

// hasPlan reports whether lines of length n are multiplied without padding.
func hasPlan(n int) bool { return n >= minLine && n&(n-1) == 0 }

// paddedLen returns the length of a transform that holds the full product of two lines.
func paddedLen(n int) int { return words.CeilPow2(2*n - 1) }
