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
}

// Serves reports whether k can transform n points modulo the prime q.
func (k *PlanKernels) Serves(q uint64, n int) bool {
	return k.Accepts(q) && n >= max(4*k.Tail, k.Grain)
}

// NewPlan takes a root of order n << node. If k does not serve the plan, the plain
// transform does, and k's twiddles must be Montgomery forms.
func NewPlan(k *PlanKernels, m arith.Montgomery, root uint64, n, node, leafWords int) Plan {
	t := newTree(k.Butterflies, m, root, words.Log2(n<<node), leafWords)
	t.reserve(max(n<<node/2, 1))
	p := Plan{tree: t, n: n, node: node, inverseN: m.ToForm(modular.Inverse(uint64(n), m.P))}
	if !k.Serves(m.P, n) {
		return p
	}
	// Each output of the last pass meets exactly one factor with 1/n in it.
	scaled := func(node int) uint64 { return m.Mul(p.inverseN, t.inverse.form(node)) }
	forms := [...]uint64{1: t.inverse.form(node), scaled(2 * node), scaled(2*node + 1), scaled(node), p.inverseN}
	p.kernels, p.lastTwiddles = k, make([]uint64, len(forms)*k.TwiddleWords)
	for i, form := range forms {
		k.SetTwiddle(p.lastTwiddles, i, m, form)
	}
	return p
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
	p.Edge(k.ForwardFirst, dst, src, quarter, quarter, p.forward.entries(), p.node)
	s := walk[uint64]{Tree: &p.Tree, floor: p.Tail, down: true, last: k.ForwardLast}
	s.run(dst, dst, quarter, 4*p.node)
}

func (p *Plan) Inverse(dst, src []uint64) {
	k, quarter := p.kernels, p.n/4
	if k == nil {
		p.modulus.Scale(dst, src, p.inverseN)
		joinPlain(dst, p.inverse.entries(), p.node, p.modulus)
		return
	}
	s := walk[uint64]{Tree: &p.Tree, floor: p.Tail, up: true, first: k.InverseFirst}
	s.run(dst, src, quarter, 4*p.node)
	p.Edge(k.InverseLast, dst, dst, quarter, quarter, p.lastTwiddles, 1)
}

// Convolve multiplies the values with m, which has the plan's prime.
func (p *Plan) Convolve(z, x, y []uint64, m *vec.Modulus) {
	if words.Same(x, y) {
		p.Forward(z, x)
		m.Mul(z, z, z)
	} else {
		values := scratch.Get(p.n)
		defer values.Release()
		defer words.Clear(values.Words) // they may be secret
		p.Forward(values.Words, y)
		p.Forward(z, x)
		m.Mul(z, z, values.Words)
	}
	p.Inverse(z, z)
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
