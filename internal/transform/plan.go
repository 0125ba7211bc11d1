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
	kernels        *PlanKernels
	n, node        int
	workers, share int
	// computes says that the tables lack some twiddles.
	computes bool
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

// A Config describes a plan.
type Config struct {
	// Root has the order N << Node, and Shift is a residue other than zero.
	N, Node     int
	Root, Shift uint64
	// Workers is the most goroutines for one transform, or 0 for GOMAXPROCS.
	Workers int
	Blocking
}

// Blocking fits a plan to the caches and cores. It changes speed and never a result.
type Blocking struct {
	// LeafWords is the largest block that is transformed layer by layer.
	LeafWords int
	// TableNodes is the most twiddles that are stored for each direction, at least
	// LeafWords and N/Share*8. The others are computed a leaf at a time.
	TableNodes int
	// Share is the fewest points that repay a worker.
	Share int
}

// BlockingFor takes the size of the first-level cache, as LeafWords does.
func BlockingFor(level1 int) Blocking { return Blocking{LeafWords(level1), 1 << 17, 1 << 17} }

// NewPlan takes kernels that serve the plan. If it is too short for any, the plain
// transform does, and k's twiddles must be Montgomery forms. Convolve is faster if
// one of the tables of products has k's butterflies.
func NewPlan(k *PlanKernels, products []*ProductKernels, m arith.Montgomery, c Config) Plan {
	t := newTree(k.Butterflies, m, c.Root, words.Log2(c.N<<c.Node), c.LeafWords)
	p := Plan{tree: t, n: c.N, node: c.Node, workers: c.Workers, share: c.Share}
	if c.Shift != 1 && c.N > 1 {
		t.forward.shift(m.ToForm(c.Shift), c.Node, words.Log2(c.N))
		t.inverse.shift(m.ToForm(modular.Inverse(c.Shift, m.P)), c.Node, words.Log2(c.N))
		p.node = 1
	}
	nodes := max(p.n<<p.node/2, 1)
	t.reserve(min(nodes, c.TableNodes))
	p.computes, p.inverseN = nodes > c.TableNodes, m.ToForm(modular.Inverse(uint64(p.n), m.P))
	if !k.Serves(m.P, p.n) {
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

// Node returns that of the Config, for a plan without a shift.
func (p *Plan) Node() int { return p.node }

// Kernels returns the table in use, or nil for the plain transform.
func (p *Plan) Kernels() *PlanKernels { return p.kernels }

func (p *Plan) Forward(dst, src []uint64) {
	k, quarter := p.kernels, p.n/4
	if k == nil {
		p.modulus.Scale(dst, src, p.modulus.One)
		splitPlain(dst, p.forward.entries(), p.node, p.modulus)
		return
	}
	if p.n > p.leafWords {
		if workers := p.usefulWorkers(); workers > 1 {
			p.forwardTogether(dst, src, workers)
			return
		}
		p.firstPass(dst, src)
		p.descend(dst, quarter, 4*p.node)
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
		if workers := p.usefulWorkers(); workers > 1 {
			p.inverseTogether(dst, src, workers)
			return
		}
		p.ascend(dst, src, quarter, 4*p.node)
		p.Edge(k.InverseLast, dst, dst, quarter, quarter, p.lastTwiddles, 1)
		return
	}
	w, node := p.inverse.entries(), p.node*p.n>>words.Log2(p.Tail)
	k.InverseFirst(dst, src, w, node, &p.constants)
	p.passesUp(dst, quarter, p.Tail, w, node)
	k.InverseLast(dst, dst, quarter, quarter, quarter, p.lastTwiddles, 1, &p.constants)
}

func (p *Plan) usefulWorkers() int { return Workers(p.workers, p.n, p.share, p.floor()) }

// descend and ascend take the blocks of a size, the first of which is node.

func (p *Plan) descend(a []uint64, size, node int) {
	p.withLocal(func(local []uint64) { p.Descend(a, size, node, p.Tail, p.kernels.ForwardLast, local) })
}

func (p *Plan) ascend(dst, src []uint64, size, node int) {
	p.withLocal(func(local []uint64) { p.Ascend(dst, src, size, node, p.Tail, p.kernels.InverseFirst, local) })
}

// withLocal lends a walk room for the twiddles that it must compute, if any.
func (p *Plan) withLocal(walk func(local []uint64)) {
	if !p.computes {
		walk(nil)
		return
	}
	local := scratch.Get(p.localWords(1))
	defer local.Release()
	walk(local.Words)
}

// Convolve multiplies the values with m, which has the plan's prime.
func (p *Plan) Convolve(z, x, y []uint64, m *vec.Modulus) {
	start, work, other := p.Forward, MultiplyByValues, z
	fused := p.products != nil && p.usefulWorkers() == 1
	if fused {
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
	if !fused {
		m.Mul(z, z, other)
		p.Inverse(z, z)
		return
	}
	quarter := p.n / 4
	p.withLocal(func(local []uint64) {
		s := p.productWalk(p.products, work, local)
		s.run(z, other, quarter, 4*p.node)
	})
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
