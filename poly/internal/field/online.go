package field

// Series a block at a time
//
// A quotient or an exponential is a series z whose next terms follow from its product so
// far with a known series g. Both are cut into blocks of b terms. Block i of z adds to
// block k of the product the middle of its own product with a window of g: blocks k-i-1
// and k-i. A cyclic transform of 2b points has room for that middle.
//
// Every block and every window is transformed once, and each block of the product is
// transformed back once. The pointwise products between them are quadratic in the number
// of blocks, so that is kept small. Unlike Newton's iteration, which has two blocks, this
// wastes little on lengths between powers of two.

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

const (
	// plainLen is the most terms of a series that plain loops compute.
	plainLen = 64
	// A series is cut into at most maxBlocks, unless g is short.
	minBlock, maxBlocks = 32, 6
)

// blockLen returns the length of a block, for n terms and a g of gLen. It is below n,
// if that is above plainLen.
func blockLen(n, gLen int) int {
	return max(words.CeilPow2(min(words.CeilDiv(n, maxBlocks), max(gLen, 4*minBlock))), minBlock)
}

// An online is the product of g and the blocks of z that have been pushed.
type online struct {
	spectrum.Transform
	buffer     *scratch.Buffer
	b          int
	windows    []uint64 // their spectra, in order
	latest     []uint64 // the spectra of the blocks that still meet a window, in a ring
	reach      int      // how many windows there are
	ring       int      // how many spectra latest holds
	pushed     int
	pairs      []spectrum.Pair // empty, with room for a sum's
	room, part []uint64        // for a spectrum and a block

	first, inverse []uint64 // two spectra for the caller
}

// newOnline prepares for n > b terms of the product, and for up to so many pushes. g has
// at least two terms.
func (f Field) newOnline(g []uint64, b, n, pushes int) *online {
	g = head(g, n)
	reach := min(words.CeilDiv(len(g)-1, b), words.CeilDiv(n, b)-1)
	o := &online{Transform: spectrum.New(f.Ring, 2*b, max(len(g), b)), b: b, reach: reach, ring: min(reach, pushes)}
	size := o.Words()
	o.buffer = scratch.Get((o.reach+o.ring+3)*size + b)
	arena := o.buffer.Words
	o.windows, o.latest = words.Take(&arena, o.reach*size), words.Take(&arena, o.ring*size)
	o.room, o.first, o.inverse = words.Take(&arena, size), words.Take(&arena, size), words.Take(&arena, size)
	o.part = words.Take(&arena, b)
	o.pairs = make([]spectrum.Pair, 0, o.ring)
	for j := range reach {
		o.Forward(o.windows[j*size:], head(g[j*b:], 2*b))
	}
	return o
}

func (o *online) release() { o.buffer.Release() }

// push adds the next block of z, and returns its spectrum, which a later push may overwrite.
func (o *online) push(block []uint64) []uint64 {
	s := o.spectrumOf(o.pushed)
	o.Forward(s, block)
	o.pushed++
	return s
}

func (o *online) spectrumOf(block int) []uint64 { return o.latest[block%o.ring*o.Words():][:o.Words()] }

// block returns the first n terms of block k of the product, in o.part. The last block
// that was pushed lies before k, and within reach.
func (o *online) block(k, n int) []uint64 {
	pairs := o.pairs
	for i := max(k-o.reach, 0); i < o.pushed; i++ {
		pairs = append(pairs, spectrum.Pair{X: o.spectrumOf(i), Y: o.windows[(k-i-1)*o.Words():]})
	}
	o.Inverse(o.part[:n], o.b, o.room, pairs)
	return o.part[:n]
}

// mul sets z to the first terms of x, which may be z, times the block whose spectrum is y.
func (o *online) mul(z, x, y []uint64) {
	o.Forward(o.room, x)
	o.Inverse(z, 0, o.room, append(o.pairs, spectrum.Pair{X: o.room, Y: y}))
}
