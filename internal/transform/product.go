package transform

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/words"
)

// A Product runs the transforms of products modulo one prime. It works on whole
// blocks of a truncated transform, and leaves values in an order of its own.
type Product struct {
	*tree
	kernels *ProductKernels
}

// NewProduct takes a root of unity of order 2^logOrder. It builds no table yet.
func NewProduct(k *ProductKernels, p, root uint64, logOrder, leafWords int) *Product {
	if k.Degree >= 4 {
		leafWords *= 2 // few twiddles share the cache, and each leaf may have to compute its own
	}
	return &Product{newTree(k.Butterflies, arith.NewMontgomery(p), root, logOrder, leafWords), k}
}

// Reserve makes the twiddle tables hold that many nodes, a power of two. They must
// cover a leaf, the blocks of a truncation, and the rows of a strip. The twiddles
// of other nodes are computed as they are needed.
func (p *Product) Reserve(nodes int) { p.reserve(nodes) }

// Reserved returns how many nodes the tables hold.
func (p *Product) Reserved() int { return len(p.inverse.entries()) / p.TwiddleWords }

// LeafWords returns the largest block that is transformed layer by layer.
func (p *Product) LeafWords() int { return p.leafWords }

// LocalWords returns the room for the twiddles of a leaf, in both directions.
func (p *Product) LocalWords() int { return p.localWords(p.kernels.Degree) }

func (t *tree) localWords(degree int) int {
	return 2 * t.TwiddleWords * max(t.leafWords/degree, 2*t.Step)
}

// Work says what is done to blocks x and y.
type Work int

const (
	// Transform takes x to its values.
	Transform Work = iota
	// Multiply transforms both, and takes the products of their values back into x.
	Multiply
	// MultiplyByValues is Multiply for a y that holds values already, or is x.
	MultiplyByValues
	sumAt
)

// Sum returns the work that takes x*y + x'*y' back into x, and spoils x'. All four hold
// values, and x' and y' lie that many words further on in the capacity of x and y.
func Sum(distance int) Work { return sumAt + Work(distance) }

// productWalk returns the way to the bottom of the tree, and back if the work asks.
func (t *tree) productWalk(k *ProductKernels, work Work, local []uint64) walk[uint64] {
	return walk[uint64]{
		Tree: &t.Tree, floor: k.Tail, skipped: words.Log2(k.Degree), last: k.Spectrum, multiply: k.Multiply, local: local,
		down: work < sumAt, downY: work == Multiply, up: work != Transform, second: int(max(work-sumAt, 0)),
	}
}

// Blocks works on the blocks that Split has made for the first n values of a
// transform of that size. local is scratch of LocalWords, unless the tables have every node.
func (p *Product) Blocks(work Work, x, y []uint64, n, size int, local []uint64) {
	s := p.productWalk(p.kernels, work, local)
	for at := 0; at < n; {
		block, node := nextBlock(at, n, size)
		s.run(x[at:][:block], y[at:][:block], block, node)
		at += block
	}
}

// Row is Blocks for the one block of a node. It prefetches what lies ahead words on.
func (p *Product) Row(work Work, x, y []uint64, node, ahead int, local []uint64) {
	s := p.productWalk(p.kernels, work, local)
	s.ahead = ahead
	s.run(x, y, len(x), node)
}

// A Strip is some columns of a transform that is laid out in rows. Its upper
// layers run in Words, which has all the rows of the transform, Width words each.
// The first Rows of them are computed, and lie in Matrix, Pitch words apart.
type Strip struct {
	Words, Matrix      []uint64
	Width, Rows, Pitch int
}

// Down runs the upper layers of a strip, of which used words are set, into its matrix.
func (p *Product) Down(s *Strip, used int) {
	p.Split(s.Words, used, s.Rows*s.Width)
	p.upperLayers(walk[uint64]{Tree: &p.Tree, down: true}, s)
}

// Up undoes the upper layers of a strip, from its matrix.
func (p *Product) Up(s *Strip) {
	p.upperLayers(walk[uint64]{Tree: &p.Tree, up: true}, s)
	p.Join(s.Words, s.Rows*s.Width)
}

func (p *Product) upperLayers(s walk[uint64], strip *Strip) {
	for row := 0; row < strip.Rows; {
		rows, node := nextBlock(row, strip.Rows, len(strip.Words)/strip.Width)
		block := strip.Words[row*strip.Width:][:rows*strip.Width]
		if s.floor = strip.Width; rows >= 4 {
			s.floor *= 4 // the lowest two layers are run on the way across
		}
		s.skipped = words.Log2(s.floor)
		if s.down {
			s.run(block, block, len(block), node)
		}
		for end := row + rows; row < end; {
			row += p.cross(&s, strip, row)
		}
		if s.up {
			s.run(block, block, len(block), node)
		}
	}
}

// cross moves one row, or four through two layers, between a strip and its
// matrix, and returns how many.
func (p *Product) cross(s *walk[uint64], strip *Strip, row int) int {
	width := strip.Width
	near, far := strip.Words[row*width:], strip.Matrix[row*strip.Pitch:]
	switch single := s.floor == width; {
	case single && s.down:
		copy(far, near[:width])
		return 1
	case single:
		copy(near[:width], far)
		return 1
	case s.down:
		p.kernels.ForwardAcross(far, near, strip.Pitch, width, width, p.forward.entries(), row/4, &p.constants)
	default:
		p.kernels.InverseAcross(near, far, width, strip.Pitch, width, p.inverse.entries(), row/4, &p.constants)
	}
	return 4
}
