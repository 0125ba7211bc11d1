package transform

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/words"
)

// These are PassKernel, EdgeKernel, TailKernel and MultiplyKernel for words of any size.
type (
	PassOf[T words.Word] func(a []T, stride, count, blocks int, w []T, node int, c *arith.Constants)
	EdgeOf[T words.Word] func(dst, src []T, dstStride, srcStride, count int, w []T, node int, c *arith.Constants)
	TailOf[T words.Word] func(a, b, w []T, node int, c *arith.Constants)

	MultiplyOf[T words.Word] func(a, b, w []T, node int, forward []T, forwardNode, ahead int, c *arith.Constants)
)

// Passes are those of Butterflies, for words of any size.
type Passes[T words.Word] struct{ Forward2, Forward4, Inverse2, Inverse4 PassOf[T] }

// A View returns a table with the twiddles of some layers from a node down, and the
// node's index in it. It may compute the table into local.
type View[T words.Word] func(node, layers int, local []T) ([]T, int)

// A Tree is all that a walk needs to know of a prime.
type Tree[T words.Word] struct {
	Passes[T]
	constants        arith.Constants
	downward, upward View[T]
	// leafWords is the largest block that is transformed layer by layer.
	leafWords int
}

// NewTree takes the twiddles of each direction.
func NewTree[T words.Word](k Passes[T], c arith.Constants, forward, inverse View[T], leafWords int) Tree[T] {
	return Tree[T]{k, c, forward, inverse, leafWords}
}

// Constants returns the last argument of every kernel.
func (t *Tree[T]) Constants() *arith.Constants { return &t.constants }

// Descend transforms the blocks of that size that make up a, the first of which is
// node: by passes down to blocks of floor words, and then by a tail.
func (t *Tree[T]) Descend(a []T, size, node, floor int, tail TailOf[T], local []T) {
	s := walk[T]{Tree: t, floor: floor, down: true, last: tail, local: local}
	s.run(a, a, size, node)
}

// Ascend undoes Descend, from src to dst.
func (t *Tree[T]) Ascend(dst, src []T, size, node, floor int, tail TailOf[T], local []T) {
	s := walk[T]{Tree: t, floor: floor, up: true, first: tail, local: local}
	s.run(dst, src, size, node)
}

// Multiply takes x and y, which may be x, down as Descend does, and their product back
// up into x, each leaf while it is in the cache.
func (t *Tree[T]) Multiply(x, y []T, size, node, floor int, tail TailOf[T], multiply MultiplyOf[T], local []T) {
	s := walk[T]{Tree: t, floor: floor, down: true, downY: !words.Same(x, y), up: true, last: tail, multiply: multiply, local: local}
	s.run(x, y, size, node)
}
