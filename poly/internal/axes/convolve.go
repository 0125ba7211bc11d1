package axes

import (
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// A run is a Plan at work modulo one prime.
type run struct {
	*Plan
	residue.Ring
	roots map[int]powers // by order
	spare []uint64       // an array to transpose into
}

// Convolve replaces x by its convolution with y, which it overwrites too, and which may
// be x. Both are reduced modulo r's prime, which has a root of unity of p.Order.
func (p *Plan) Convolve(r residue.Ring, x, y []uint64) {
	c := run{Plan: p, Ring: r}
	if slices.ContainsFunc(p.stages, func(s stage) bool { return s.moved > 1 }) {
		buffer := scratch.Get(p.Size)
		defer buffer.Release()
		c.spare = buffer.Words
	}
	// x goes through an even number of transpositions, and so ends where it began.
	if words.Same(x, y) {
		x = c.forward(x)
		y = x
	} else {
		y = c.forward(y)
		x = c.forward(x)
	}
	c.multiply(x, y)
	c.inverse(x)
}

// forward returns the transform of a, which is in a or in what was the spare array.
func (c *run) forward(a []uint64) []uint64 {
	for _, s := range c.stages {
		a = c.rotate(a, s.moved)
		c.transform(a, s, forward)
	}
	return a
}

func (c *run) inverse(a []uint64) {
	for _, s := range slices.Backward(c.stages) {
		c.transform(a, s, inverse)
		a = c.rotate(a, c.Size/s.moved)
	}
	if n := c.Size / c.line; n > 1 {
		c.Scale(a, a, c.Reciprocal(uint64(n)%c.Q))
	}
}

// A direction is the sign of a transform's exponents. Neither divides by the length.
type direction int

const (
	forward direction = 1
	inverse direction = -1
)

func (c *run) transform(a []uint64, s stage, d direction) {
	switch {
	case s.levels != nil:
		c.transformRows(a, s, d)
	case s.block > 1:
		c.transformLines(a, s.block, d)
	}
}

// multiply replaces each line of x by its wrapped product with that of y.
func (c *run) multiply(x, y []uint64) {
	switch n := c.line; {
	case n == 1:
		c.Mul(x, x, y)
	case hasPlan(n):
		plan := spectrum.Plan(c.Ring, n, c.wrap)
		for at := 0; at < len(x); at += n {
			plan.Convolve(x[at:][:n], x[at:][:n], y[at:][:n])
		}
	default:
		c.multiplyPadded(x, y)
	}
}

// multiplyPadded folds the full product of each pair of lines.
func (c *run) multiplyPadded(x, y []uint64) {
	n, size, fold := c.line, 2*c.line, c.Add
	if c.wrap == spectrum.Negacyclic {
		fold = c.Sub
	}
	var plan *ntt.Plan
	if n <= maxPaddedLine {
		plan, size = spectrum.Plan(c.Ring, paddedLen(n), spectrum.Cyclic), 2*paddedLen(n)
	}
	buffer := scratch.Get(size)
	defer buffer.Release()
	full := buffer.Words
	for at := 0; at < len(x); at += n {
		if a, b := x[at:][:n], y[at:][:n]; plan == nil {
			ntt.MulPoly(full[:2*n-1], a, b, c.Q)
		} else {
			clear(full)
			copy(full, a)
			copy(full[size/2:], b)
			plan.Convolve(full[:size/2], full[:size/2], full[size/2:])
		}
		fold(full[:n-1], full, full[n:])
		words.Copy(x[at:], full[:n])
	}
}
