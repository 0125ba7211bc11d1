package transform

import (
	"cmp"

	"github.com/ntt/ntt/internal/words"
)

// A walk is the driver: it goes through a subtree depth first, and
// does all its work on a block while that block is in the cache. It goes down
// by forward passes to blocks of floor words, and back up by inverse passes.
type walk[T words.Word] struct {
	*Tree[T]
	floor int
	// down and downY transform x and y, and up transforms x back.
	down, downY, up bool
	// last follows the passes down, and first, which reads y, or else multiply
	// precedes the passes up. They are nil unless floor is the size of a tail.
	last, first TailOf[T]
	multiply    MultiplyOf[T]
	// second, unless zero, is how far past x and y lie the factors of a product to add to theirs.
	second int
	// skipped is how many of the last layers neither the passes nor the tails run.
	skipped int
	// local has room for a leaf's twiddles in both directions, if the tables may lack them.
	local []T
	// ahead is how far past a block lies the one to prefetch with it, unless that is the next.
	ahead int
}

// run walks from the nodes of the given size that make up x, the first of which
// is node. y is as long as x, and may be x.
func (s *walk[T]) run(x, y []T, size, node int) {
	switch {
	case len(x) <= max(s.leafWords, 2*s.floor):
		s.leaf(x, y, size, node)
	case len(x) > size:
		for at := 0; at < len(x); at, node = at+size, node+1 {
			s.run(x[at:][:size], y[at:][:size], size, node)
		}
	default:
		stride := size / 4
		if s.down {
			w, at := s.downward(node, 2, s.local)
			s.Pass(s.Forward4, x, stride, stride, w, at)
			if s.downY {
				s.Pass(s.Forward4, y, stride, stride, w, at)
			}
		}
		s.run(x, y, stride, 4*node)
		if s.up {
			w, at := s.upward(node, 2, s.local)
			s.Pass(s.Inverse4, x, stride, stride, w, at)
		}
	}
}

// leaf goes layer by layer, in few calls, as its blocks stay in the nearest caches.
func (s *walk[T]) leaf(x, y []T, size, node int) {
	depth, layers := words.Log2(size)-words.Log2(s.floor), words.Log2(size)-s.skipped
	if layers == 0 {
		return
	}
	var forward []T
	var forwardAt int
	if s.down || s.multiply != nil {
		forward, forwardAt = s.downward(node, layers, s.local)
	}
	if s.down {
		if s.downY {
			s.descend(y, size, forward, forwardAt)
		}
		s.descend(x, size, forward, forwardAt)
	}
	if s.up {
		w, at := s.upward(node, layers, s.local[len(s.local)/2:])
		if s.multiply != nil {
			ahead := cmp.Or(s.ahead, len(x))
			s.multiply(x, y, w, at<<depth, forward, forwardAt<<depth, ahead, &s.constants)
			if end := s.second + len(x); s.second > 0 {
				s.multiply(x[s.second:end], y[s.second:end], w, at<<depth, forward, forwardAt<<depth, ahead, &s.constants)
				s.Pass(s.Inverse2, x[:end], s.second, len(x), w, at) // its first row is the sum, whatever the twiddle
			}
		} else if s.first != nil {
			s.first(x, y, w, at<<depth, &s.constants)
		}
		s.passesUp(x, size, s.floor, w, at<<depth)
	}
}

func (s *walk[T]) descend(a []T, size int, w []T, node int) {
	if node = s.passesDown(a, size, s.floor, w, node); s.last != nil {
		s.last(a, a, w, node, &s.constants)
	}
}

// passesDown takes the blocks of that size in a leaf, the first of which is node, to
// blocks of floor words, and returns the first of those.
func (t *Tree[T]) passesDown(a []T, size, floor int, w []T, node int) int {
	blocks := len(a) >> words.Log2(size)
	if (words.Log2(size)-words.Log2(floor))%2 == 1 {
		t.Forward2(a, size/2, size/2, blocks, w, node, &t.constants)
		size, blocks, node = size/2, 2*blocks, 2*node
	}
	for ; size > floor; size, blocks, node = size/4, 4*blocks, 4*node {
		t.Forward4(a, size/4, size/4, blocks, w, node, &t.constants)
	}
	return node
}

// passesUp undoes passesDown, given the node that it returns.
func (t *Tree[T]) passesUp(a []T, size, floor int, w []T, node int) {
	stride, blocks := floor, len(a)>>words.Log2(floor)
	for ; 4*stride <= size; stride *= 4 {
		blocks, node = blocks/4, node/4
		t.Inverse4(a, stride, stride, blocks, w, node, &t.constants)
	}
	if stride < size {
		t.Inverse2(a, stride, stride, blocks/2, w, node/2, &t.constants)
	}
}

// Pass runs a kernel on count columns of one block, in calls of bounded length.
// It recurses, since a garbage collection can stop us at a Go call.
func (t *Tree[T]) Pass(kernel PassOf[T], a []T, stride, count int, w []T, node int) {
	const columns = words.PerCall / 2
	for ; count > columns; a, count = a[columns:], count-columns {
		t.Pass(kernel, a, stride, columns, w, node)
	}
	if count > 0 {
		kernel(a, stride, count, 1, w, node, &t.constants)
	}
}

// Edge is Pass for an edge kernel, between blocks of one stride.
func (t *Tree[T]) Edge(kernel EdgeOf[T], dst, src []T, stride, count int, w []T, node int) {
	const columns = words.PerCall / 2
	for ; count > columns; dst, src, count = dst[columns:], src[columns:], count-columns {
		t.Edge(kernel, dst, src, stride, columns, w, node)
	}
	kernel(dst, src, stride, stride, count, w, node, &t.constants)
}

// LeafWords returns the largest block to transform layer by layer, given the size
// in bytes of the first-level cache, which is negative when unknown.
func LeafWords(level1 int) int { return 2 << words.Log2(min(max(level1, 32<<10), 64<<10)/8) }
