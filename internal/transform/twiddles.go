package transform

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A tree is a prime, with the kernels and twiddles to transform modulo it.
type tree struct {
	*Butterflies
	Tree[uint64]
	modulus          arith.Montgomery
	forward, inverse twiddles
}

// twiddles are those of one direction. That of node j is the root of unity
// raised to j with its bits reversed, so it is the product of those of j's
// bits, and one sequence serves transforms of every length.
type twiddles struct {
	tree *tree
	bits []uint64 // bits[i] is the Montgomery form of node 2^i's twiddle
	// leads take the place of bits for a node's top bit, and multiples is the table of
	// the other bits. They differ from bits and table only on a coset.
	leads, multiples []uint64
	table            atomic.Pointer[[]uint64]
	grow             sync.Mutex
}

// newTree takes a root of unity of order 2^logOrder, which gives twiddles to
// the nodes below 2^(logOrder-1). It builds no table yet.
func newTree(k *Butterflies, m arith.Montgomery, root uint64, logOrder, leafWords int) *tree {
	t := &tree{Butterflies: k, modulus: m}
	passes := Passes[uint64]{k.Forward2, k.Forward4, k.Inverse2, k.Inverse4}
	t.Tree = NewTree(passes, k.NewConstants(m), t.forward.view, t.inverse.view, leafWords)
	t.forward.init(t, root, logOrder)
	t.inverse.init(t, modular.Inverse(root, m.P), logOrder)
	return t
}

func (ws *twiddles) init(t *tree, root uint64, logOrder int) {
	ws.tree, ws.bits = t, make([]uint64, max(logOrder-1, 0))
	form := t.modulus.ToForm(root)
	for i := len(ws.bits) - 1; i >= 0; i-- {
		ws.bits[i], form = form, t.modulus.Mul(form, form)
	}
	ws.leads = ws.bits
	ws.table.Store(new([]uint64))
}

// shift moves the subtree of a node, with that many layers, to the coset of the
// Montgomery form s, and makes it the subtree of node 1. The tables must be empty.
func (ws *twiddles) shift(s uint64, node, layers int) {
	t := ws.tree
	ws.multiples = ws.build(min(max(1<<layers/2, 1), max(t.leafWords, firstNodes)))
	leads := make([]uint64, layers)
	for depth := layers - 1; depth >= 0; depth-- {
		if leads[depth] = s; node == 1 {
			leads[depth] = t.modulus.Mul(s, ws.bits[depth])
		}
		s = t.modulus.Mul(s, s)
	}
	ws.leads = leads
}

// base returns the table of which the twiddles of any run of nodes are multiples.
func (ws *twiddles) base(table []uint64) []uint64 {
	if ws.multiples != nil {
		return ws.multiples
	}
	return table
}

// form returns the Montgomery form of a node's twiddle.
func (ws *twiddles) form(node int) uint64 {
	m := ws.tree.modulus
	if node == 0 {
		return m.One
	}
	top := words.Log2(node)
	form := ws.leads[top]
	for rest := uint(node - 1<<top); rest != 0; rest &= rest - 1 {
		form = m.Mul(form, ws.bits[bits.TrailingZeros(rest)])
	}
	return form
}

// entries returns the table of the first nodes.
func (ws *twiddles) entries() []uint64 { return *ws.table.Load() }

// covers reports whether a table has the twiddles of that many nodes.
func (t *tree) covers(table []uint64, nodes int) bool { return len(table) >= nodes*t.TwiddleWords }

// SetTwiddle stores the twiddle of a Montgomery form in a table.
func (k *Butterflies) SetTwiddle(table []uint64, node int, m arith.Montgomery, form uint64) {
	w := k.Encode(m, form)
	table[node] = w[0]
	if k.TwiddleWords == 2 {
		table[len(table)/2+node] = w[1]
	}
}

// reserve makes both tables hold that many nodes, a power of two.
func (t *tree) reserve(nodes int) {
	t.forward.reserve(nodes)
	t.inverse.reserve(nodes)
}

func (ws *twiddles) reserve(nodes int) {
	if ws.tree.covers(ws.entries(), nodes) {
		return
	}
	ws.grow.Lock()
	defer ws.grow.Unlock()
	if !ws.tree.covers(ws.entries(), nodes) {
		table := ws.build(nodes)
		ws.table.Store(&table)
	}
}

const firstNodes = 256

// build computes the first twiddles one by one, and the rest as multiples of
// those.
func (ws *twiddles) build(nodes int) []uint64 {
	t := ws.tree
	table := scratch.Aligned(nodes * t.TwiddleWords)
	first := min(nodes, firstNodes)
	for j := range first {
		t.SetTwiddle(table, j, t.modulus, ws.form(j))
	}
	for at := first; at < nodes; at += first {
		t.MulTwiddles(table, at, ws.base(table), first, t.Encode(t.modulus, ws.form(at)), &t.constants)
	}
	return table
}

// view returns a table with the twiddles of some layers from a node down, and
// the node's index in it. Past the stored table it computes them into local,
// which needs 2<<layers words and at least 4*step.
func (ws *twiddles) view(node, layers int, local []uint64) ([]uint64, int) {
	t, table := ws.tree, ws.entries()
	if t.covers(table, (node+1)<<(layers-1)) {
		return table, node
	}
	// leads[d] belongs to the leftmost node d layers down. Each is the square
	// of the next.
	var leads [bits.UintSize]uint64
	leads[layers-1] = ws.form(node << (layers - 1))
	for d := layers - 1; d > 0; d-- {
		leads[d-1] = t.modulus.Mul(leads[d], leads[d])
	}
	// A layer shorter than a step spills into the next, which overwrites that.
	local = local[:max(1<<layers, 2*t.Step)*t.TwiddleWords]
	for d, lead := range leads[:layers] {
		t.MulTwiddles(local, 1<<d, ws.base(table), max(1<<d, t.Step), t.Encode(t.modulus, lead), &t.constants)
	}
	return local, 1
}
