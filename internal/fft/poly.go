package fft

import (
	"math"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A polynomial has a coefficient in place of each digit.

// The words of the constants that kernels take.
const (
	scaleWord = iota
	modulusWord
	floatModulusWord
	inverseWord
	constantWords = 8
)

func (p *Plan) polyWords() int { return constantWords + p.cellWords() }

// startPoly cuts scratch of polyWords into the kernels' constants, and room for the
// coefficients of a cell. It takes any q but 1: one that no coefficient of an exact
// product reaches is as good as any other such.
func (p *Plan) startPoly(scratch []uint64, q uint64) (c, room []uint64) {
	p.build.Do(p.buildTables)
	c, q = scratch[:constantWords], min(q-1, 2*maxColumn-1)+1
	c[scaleWord], c[modulusWord] = p.constants[scaleWord], q
	c[floatModulusWord], c[inverseWord] = math.Float64bits(float64(q)), math.Float64bits(1/float64(q))
	return c, scratch[constantWords:][:planes*p.lanes]
}

// Terms returns how many coefficients a product may have.
func (p *Plan) Terms() int { return planes * p.Limbs }

// PolyNorm bounds the norm of n coefficients of at most largest, modulo q.
func PolyNorm(n int, largest, q uint64) float64 {
	return math.Sqrt(float64(n)) * (float64(min(largest, (q-1)/2+1)) + 1)
}

// TransformPoly fills values, of p.Words(), with the transform of y.
func (p *Plan) TransformPoly(values, y []uint64, q uint64) {
	buffer := scratch.Get(p.polyWords())
	defer buffer.Release()
	c, room := p.startPoly(buffer.Words, q)
	p.loadPoly(values, y, c, room)
	p.transform(values)
}

// MulPoly sets z, of at most p.Terms(), to x*y modulo q, where 0 means 2^64. The
// operands are reduced, and values is the transform of y, or nil.
//
// The result is exact only if p.Admits the operands.
func (p *Plan) MulPoly(z, x, y, values []uint64, q uint64) {
	n, top := p.Words(), &p.levels[0]
	buffer := scratch.Get(p.polyWords() + 2*n + gap)
	defer buffer.Release()
	c, room := p.startPoly(buffer.Words, q)
	arrays := buffer.Words[p.polyWords():]
	a, downY := arrays[:n], values == nil && !words.Same(x, y)
	if downY {
		values = arrays[n+gap:]
		p.loadPoly(values, y, c, room)
	} else if values == nil {
		values = a
	}
	p.loadPoly(a, x, c, room)
	p.convolve(a, values, downY)
	top.runOnNode(top.inverse, a, top.twiddles)
	for at := 0; at < len(z); {
		cells, count := p.piece(a, at, len(z))
		if count < len(room) {
			p.toCoefficients(room, cells, c)
			copy(z[at:], room)
		} else {
			p.toCoefficients(z[at:][:count], cells, c)
		}
		at += count
	}
}

// loadPoly runs the first pass over x into a.
func (p *Plan) loadPoly(a, x, c, room []uint64) {
	words.Clear(a)
	for at := 0; at < len(x); {
		cells, count := p.piece(a, at, len(x))
		piece := x[at:][:count]
		if count < len(room) {
			clear(room[copy(room, piece):])
			piece = room
		}
		p.fromCoefficients(cells, piece, c)
		at += count
	}
	top := &p.levels[0]
	top.runOnNode(top.forward, a, top.twiddles)
}

// piece returns where coefficient at lies in a, and how many of the n to take in one
// call: whole cells, or else the last few. A garbage collection can stop us here.
//
//go:noinline
func (p *Plan) piece(a []uint64, at, n int) (cells []uint64, count int) {
	half := p.Terms() / 2
	count = min(n-at, half-at%half, words.PerCall)
	if whole := count & -(planes * p.lanes); whole > 0 {
		count = whole
	}
	return a[2*(at%half)+at/half*p.lanes:], count
}
