package lanes

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/words"
)

// A Shape says what a plan computes. Its Len coefficients end as remainders of Leaf
// coefficients each, both powers of two. The i-th is modulo X^Leaf - First*Root^rev(i),
// where Root has order Len/Leaf, and First is not zero.
type Shape struct {
	Len, Leaf   int
	First, Root uint64
	// Workers is the most goroutines for a transform, or 0 for GOMAXPROCS.
	Workers int
}

// A blocking has the sizes that suit the caches.
type blocking struct {
	// block is the largest that is transformed layer by layer. A plan of more than whole
	// leaves keeps only the twiddles of stored nodes, which are at least a block.
	block, whole, stored int
	// share is the fewest words that repay a worker.
	share int
}

var defaultBlocking = blocking{block: 1 << 14, whole: 1 << 18, stored: 1 << 14, share: 1 << 17}

// A Plan is a whole transform. Its methods are those of narrow.Plan, without the checks.
type Plan[T Word] struct {
	Shape
	blocking
	modulus *Modulus[T]
	kernels *Butterflies[T]
	tail    Tail[T]
	// multiply is the inverse tail on the products of two blocks of values.
	multiply transform.MultiplyOf[T]
	// floor is the size of the blocks that passes end at. hasEdges tells that the top two
	// layers are above that, and run by ForwardFirst and InverseLast.
	floor    int
	hasEdges bool

	tree             transform.Tree[T]
	forward, inverse twiddles[T]
	isStored         bool // their tables have every node
	// scale is the form of 1/leaves, and lastTwiddles a table for InverseLast that has it folded in.
	scale        uint64
	lastTwiddles []T
	// leafRoots is a table of the constants of the first leaves' moduli, unless Leaf is 1.
	leafRoots []T
}

// NewPlan takes a prime modulus.
func NewPlan[T Word](m *Modulus[T], s Shape) *Plan[T] {
	return newPlan(m, s, m.butterfliesFor(s), defaultBlocking)
}

func (m *Modulus[T]) butterfliesFor(s Shape) *Butterflies[T] {
	tables, _ := vectorTables[T]()
	for _, k := range tables {
		// Longer leaves would make for long calls.
		if tail, ok := k.tailFor(s.Leaf); ok && k.serves(m.set, m.Scalar.P) && tail.Grain <= s.Len && s.Leaf <= words.PerCall {
			return k
		}
	}
	return genericButterflies[T]()
}

func (k *Butterflies[T]) tailFor(leaf int) (tail Tail[T], ok bool) {
	i := min(words.Log2(leaf), len(k.Tails)-1)
	return k.Tails[i], leaf == 1<<i || k.Tails[i].Size == 1<<i
}

func newPlan[T Word](m *Modulus[T], s Shape, k *Butterflies[T], b blocking) *Plan[T] {
	p := &Plan[T]{Shape: s, blocking: b, modulus: m, kernels: k}
	p.tail, _ = k.tailFor(s.Leaf)
	p.multiply = func(a, b, w []T, node int, _ []T, _, _ int, c *arith.Constants) {
		m.Mul(a, a, b)
		p.tail.Inverse(a, a, w, node, c)
	}
	p.floor = max(p.tail.Size, s.Leaf)

	scalar, depth := m.Scalar, words.Log2(s.Len/s.Leaf)
	nodes := 1 << depth
	if nodes > b.whole {
		nodes = b.stored
	}
	inverseForm := func(x uint64) uint64 { return scalar.ToForm(modular.Inverse(x, scalar.P)) }
	p.forward = newTwiddles(m, scalar.ToForm(s.First), scalar.ToForm(s.Root), depth, nodes)
	p.inverse = newTwiddles(m, inverseForm(s.First), inverseForm(s.Root), depth, nodes)
	p.tree = transform.NewTree(k.Passes, m.constants, p.forward.viewWith(&p.inverse), p.inverse.viewWith(&p.forward), b.block)
	if s.Leaf > 1 {
		p.leafRoots = newTable[T](p.leavesAtOnce())
		m.fill(p.leafRoots, 0, scalar.ToForm(s.First), p.forward.steps[:words.Log2(p.leavesAtOnce())])
	}
	p.setLen(s.Len)
	return p
}

// setLen makes the plan one of n words, on the top layers of its tree.
func (p *Plan[T]) setLen(n int) {
	scalar, leaves := p.modulus.Scalar, n/p.Leaf
	p.Len, p.hasEdges, p.isStored = n, n >= max(4*p.floor, 8), 2*leaves <= len(p.forward.table)
	if p.scale = scalar.ToForm(modular.Inverse(uint64(leaves), scalar.P)); !p.hasEdges {
		return
	}
	// Each output of the last pass meets exactly one factor with the scale in it.
	scaled := func(node int) uint64 { return scalar.Mul(p.scale, p.inverse.form(node)) }
	forms := [...]uint64{1: p.inverse.form(1), scaled(2), scaled(3), scaled(1), p.scale}
	p.lastTwiddles = make([]T, 2*len(forms))
	for node, form := range forms {
		p.modulus.setTwiddle(p.lastTwiddles, node, form)
	}
}

func (p *Plan[T]) Forward(dst, src []T) {
	quarter := p.Len >> 2
	switch {
	case !p.hasEdges:
		words.CopyUnlessSame(dst, src)
		p.descend(dst, p.Len, 1)
	case quarter == p.floor:
		p.kernels.ForwardFirst(dst, src, quarter, quarter, quarter, p.forward.table, 1, p.tree.Constants())
		p.tail.Forward(dst, dst, p.forward.table, 4, p.tree.Constants())
	case p.workers() > 1:
		p.forwardTogether(dst, src)
	default:
		p.forwardFirst(dst, src)
		p.descend(dst, quarter, 4)
	}
}

func (p *Plan[T]) Inverse(dst, src []T) {
	quarter := p.Len >> 2
	switch {
	case !p.hasEdges:
		words.CopyUnlessSame(dst, src)
		p.ascend(dst, dst, p.Len, 1)
		p.modulus.Scale(dst, dst, p.scale)
	case quarter == p.floor:
		p.tail.Inverse(dst, src, p.inverse.table, 4, p.tree.Constants())
		p.kernels.InverseLast(dst, dst, quarter, quarter, quarter, p.lastTwiddles, 1, p.tree.Constants())
	case p.workers() > 1:
		p.inverseTogether(dst, src)
	default:
		p.ascend(dst, src, quarter, 4)
		p.inverseLast(dst)
	}
}

func (p *Plan[T]) forwardFirst(dst, src []T) {
	p.tree.Edge(p.kernels.ForwardFirst, dst, src, p.Len>>2, p.Len>>2, p.forward.table, 1)
}

func (p *Plan[T]) inverseLast(a []T) {
	p.tree.Edge(p.kernels.InverseLast, a, a, p.Len>>2, p.Len>>2, p.lastTwiddles, 1)
}

// withLocal gives a walk room to compute a block's table in each direction, if it needs that.
func (p *Plan[T]) withLocal(walk func(local []T)) {
	if p.isStored {
		walk(nil)
		return
	}
	local, buffer := borrow[T](4 * max(p.block, 2*p.modulus.vector.Step))
	defer buffer.Release()
	walk(local)
}

// descend transforms the blocks of that size that make up a, from a node on.
func (p *Plan[T]) descend(a []T, size, node int) {
	p.withLocal(func(local []T) { p.tree.Descend(a, size, node, p.floor, p.tail.Forward, local) })
}

// ascend undoes descend.
func (p *Plan[T]) ascend(dst, src []T, size, node int) {
	p.withLocal(func(local []T) { p.tree.Ascend(dst, src, size, node, p.floor, p.tail.Inverse, local) })
}

func (p *Plan[T]) Convolve(z, x, y []T) {
	values, isSquare := z, words.Same(x, y)
	if !isSquare {
		room, buffer := borrow[T](p.Len)
		defer wipe(buffer)
		values = room
	}
	if !p.fuses() {
		if p.Forward(values, y); !isSquare {
			p.Forward(z, x)
		}
		p.Mul(z, z, values)
		p.Inverse(z, z)
		return
	}
	if p.forwardFirst(values, y); !isSquare {
		p.forwardFirst(z, x)
	}
	p.finishProduct(z, values)
}

// fuses reports whether a product should be one walk.
func (p *Plan[T]) fuses() bool { return p.Len >= 16*p.floor && p.Leaf == 1 && p.workers() == 1 }

// finishProduct takes the results of forwardFirst to their product in x. y may be x.
func (p *Plan[T]) finishProduct(x, y []T) {
	p.withLocal(func(local []T) { p.tree.Multiply(x, y, p.Len>>2, 4, p.floor, p.tail.Forward, p.multiply, local) })
	p.inverseLast(x)
}
