package transform

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// The nodes that hold polynomials modulo X^n - 1 and X^n + 1. The root of unity
// has order n << node.
const (
	CyclicNode     = 0
	NegacyclicNode = 1
)

// A Plan is a whole transform between residues, in constant time. Its methods are
// those of ntt.Plan, without the checks.
type Plan struct {
	*tree
	// kernels is nil for the plain transform.
	kernels *PlanKernels
	n, node int
	// inverseN is the Montgomery form of 1/n, and lastTwiddles a table for
	// InverseLast at node 1 that has it folded in.
	inverseN     uint64
	lastTwiddles []uint64
	// products, unless nil, let Convolve multiply at the bottom of a single walk,
	// which ends with productTwiddles for lastTwiddles.
	products        *ProductKernels
	productTwiddles []uint64
}

// Serves reports whether k can transform n points modulo the prime q.
func (k *PlanKernels) Serves(q uint64, n int) bool {
	return k.Accepts(q) && n >= max(4*k.Tail, k.Grain)
}

// NewPlan takes a root of order n << node. If k does not serve the plan, the plain
// transform does, and k's twiddles must be Montgomery forms. Convolve is faster if
// one of the tables of products has k's butterflies.
func NewPlan(k *PlanKernels, products []*ProductKernels, m arith.Montgomery, root uint64, n, node, leafWords int) Plan {
	t := newTree(k.Butterflies, m, root, words.Log2(n<<node), leafWords)
	t.reserve(max(n<<node/2, 1))
	p := Plan{tree: t, n: n, node: node, inverseN: m.ToForm(modular.Inverse(uint64(n), m.P))}
	if !k.Serves(m.P, n) {
		return p
	}
	p.kernels, p.lastTwiddles = k, p.scaledTwiddles(p.inverseN)
	for _, table := range products {
		if table.Butterflies == k.Butterflies {
			scale := m.Mul(m.Mul(p.inverseN, m.ToForm(uint64(table.Degree))), k.ProductScale(m))
			p.products, p.productTwiddles = table, p.scaledTwiddles(scale)
		}
	}
	return p
}

// scaledTwiddles returns a table for InverseLast at node 1, in which each output
// meets exactly one factor with the given Montgomery form in it.
func (p *Plan) scaledTwiddles(scale uint64) []uint64 {
	scaled := func(node int) uint64 { return p.modulus.Mul(scale, p.inverse.form(node)) }
	forms := [...]uint64{1: p.inverse.form(p.node), scaled(2 * p.node), scaled(2*p.node + 1), scaled(p.node), scale}
	table := make([]uint64, len(forms)*p.TwiddleWords)
	for i, form := range forms {
		p.SetTwiddle(table, i, p.modulus, form)
	}
	return table
}

// Len returns the number of points, which is zero unless p is from NewPlan.
func (p *Plan) Len() int { return p.n }

// Kernels returns the table in use, or nil for the plain transform.
func (p *Plan) Kernels() *PlanKernels { return p.kernels }

func (p *Plan) Forward(dst, src []uint64) {
	k, quarter := p.kernels, p.n/4
	if k == nil {
		words.CopyUnlessSame(dst, src)
		splitPlain(dst, p.forward.entries(), p.node, p.modulus)
		return
	}
	if p.n > p.leafWords {
		p.firstPass(dst, src)
		p.Descend(dst, quarter, 4*p.node, p.Tail, k.ForwardLast, nil)
		return
	}
	// One leaf is too short to pay for a walk.
	w := p.forward.entries()
	k.ForwardFirst(dst, src, quarter, quarter, quarter, w, p.node, &p.constants)
	k.ForwardLast(dst, dst, w, p.passesDown(dst, quarter, p.Tail, w, 4*p.node), &p.constants)
}

func (p *Plan) firstPass(dst, src []uint64) {
	p.Edge(p.kernels.ForwardFirst, dst, src, p.n/4, p.n/4, p.forward.entries(), p.node)
}

func (p *Plan) Inverse(dst, src []uint64) {
	k, quarter := p.kernels, p.n/4
	if k == nil {
		p.modulus.Scale(dst, src, p.inverseN)
		joinPlain(dst, p.inverse.entries(), p.node, p.modulus)
		return
	}
	if p.n > p.leafWords {
		p.Ascend(dst, src, quarter, 4*p.node, p.Tail, k.InverseFirst, nil)
		p.Edge(k.InverseLast, dst, dst, quarter, quarter, p.lastTwiddles, 1)
		return
	}
	w, node := p.inverse.entries(), p.node*p.n>>words.Log2(p.Tail)
	k.InverseFirst(dst, src, w, node, &p.constants)
	p.passesUp(dst, quarter, p.Tail, w, node)
	k.InverseLast(dst, dst, quarter, quarter, quarter, p.lastTwiddles, 1, &p.constants)
}

// Convolve multiplies the values with m, which has the plan's prime.
func (p *Plan) Convolve(z, x, y []uint64, m *vec.Modulus) {
	start, work, other := p.Forward, MultiplyByValues, z
	if p.products != nil {
		start = p.firstPass
	}
	if !words.Same(x, y) {
		values := scratch.Get(p.n)
		defer values.Release()
		defer words.Clear(values.Words) // they may be secret
		work, other = Multiply, values.Words
		start(other, y)
	}
	start(z, x)
	if p.products == nil {
		m.Mul(z, z, other)
		p.Inverse(z, z)
		return
	}
	s, quarter := p.productWalk(p.products, work, nil), p.n/4
	s.run(z, other, quarter, 4*p.node)
	p.Edge(p.kernels.InverseLast, z, z, quarter, quarter, p.productTwiddles, 1)
}

// SmallestRoot returns the least root of unity of that order. It searches the odd
// powers of any one.
func SmallestRoot(m arith.Montgomery, order int) uint64 {
	root := modular.RootOfUnity(uint64(order), m.P)
	smallest, squareForm := root, m.ToForm(modular.Mul(root, root, m.P))
	for range order / 2 {
		root = m.Mul(root, squareForm)
		smallest = min(smallest, root)
	}
	return smallest
}
