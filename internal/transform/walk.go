package transform

import "github.com/ntt/ntt/internal/words"

// A walk is the driver: it goes through a subtree depth first, and
// does all its work on a block while that block is in the cache. It goes down
// by forward passes to blocks of floor words, and back up by inverse passes.
type walk[T words.Word] struct {
	*Tree[T]
	floor int
	// down and downY transform x and y, and up transforms x back.
	down, downY, up bool
	// last follows the passes down, and first, which also reads y, precedes the
	// passes up. They are nil unless floor is the size of a tail.
	last, first TailOf[T]
	// local has room for the twiddles of a leaf, if the tables may lack them.
	local []T
	// ahead is how far past a block lies the one to prefetch with it.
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
	depth := words.Log2(size) - words.Log2(s.floor)
	layers := depth
	if s.last != nil || s.first != nil {
		layers = words.Log2(size)
	}
	if layers == 0 {
		return
	}
	if s.down {
		w, at := s.downward(node, layers, s.local)
		if s.downY {
			s.descend(y, s.next(y), size, depth, w, at)
		}
		soon := s.next(x)
		if s.up && !s.downY && !words.Same(x, y) {
			soon = y // a prepared operand, which has not been touched yet
		}
		s.descend(x, soon, size, depth, w, at)
	}
	if s.up {
		w, at := s.upward(node, layers, s.local)
		s.ascend(x, y, size, depth, w, at)
	}
}

// next returns what to prefetch along with a block.
func (s *walk[T]) next(a []T) []T { return a[min(s.ahead, cap(a)):cap(a)] }

func (s *walk[T]) descend(a, soon []T, size, depth int, w []T, node int) {
	blocks := len(a) >> words.Log2(size)
	if depth%2 == 1 {
		s.Forward2(a, size/2, size/2, blocks, w, node, &s.constants)
		size, blocks, node = size/2, 2*blocks, 2*node
	}
	for ; size > s.floor; size, blocks, node = size/4, 4*blocks, 4*node {
		s.Forward4(a, size/4, size/4, blocks, w, node, &s.constants)
	}
	if s.last != nil {
		s.last(a, soon, w, node, &s.constants)
	}
}

func (s *walk[T]) ascend(a, b []T, size, depth int, w []T, node int) {
	stride, blocks := s.floor, len(a)>>words.Log2(s.floor)
	node <<= depth
	if s.first != nil {
		s.first(a, b, w, node, &s.constants)
	}
	for ; 4*stride <= size; stride *= 4 {
		blocks, node = blocks/4, node/4
		s.Inverse4(a, stride, stride, blocks, w, node, &s.constants)
	}
	if stride < size {
		s.Inverse2(a, stride, stride, blocks/2, w, node/2, &s.constants)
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
