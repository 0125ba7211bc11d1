package ntt

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
)

// A field is a prime, with the kernels and twiddles to transform modulo it.
type field struct {
	*kernels
	modulus          montgomery
	constants        constants
	forward, inverse tree
}

// A tree has the twiddles of one direction. That of node j is the root of unity
// raised to j with its bits reversed, so it is the product of those of j's
// bits, and one sequence serves transforms of every length.
type tree struct {
	field *field
	bits  []uint64 // bits[i] is the Montgomery form of node 2^i's twiddle
	table atomic.Pointer[[]uint64]
	grow  sync.Mutex
}

// newField takes a root of unity of order 2^logOrder, which gives twiddles to
// the nodes below 2^(logOrder-1). It builds no table yet.
func newField(k *kernels, m montgomery, root uint64, logOrder int) *field {
	f := &field{kernels: k, modulus: m, constants: k.newConstants(m)}
	f.forward.init(f, root, logOrder)
	f.inverse.init(f, modular.Inverse(root, m.p), logOrder)
	return f
}

func (t *tree) init(f *field, root uint64, logOrder int) {
	t.field, t.bits = f, make([]uint64, max(logOrder-1, 0))
	form := f.modulus.toForm(root)
	for i := len(t.bits) - 1; i >= 0; i-- {
		t.bits[i], form = form, f.modulus.mul(form, form)
	}
	t.table.Store(new([]uint64))
}

// form returns the Montgomery form of a node's twiddle.
func (t *tree) form(node int) uint64 {
	m := t.field.modulus
	form := m.one
	for rest := uint(node); rest != 0; rest &= rest - 1 {
		form = m.mul(form, t.bits[bits.TrailingZeros(rest)])
	}
	return form
}

// entries returns the table of the first nodes.
func (t *tree) entries() []uint64 { return *t.table.Load() }

// covers reports whether a table has the twiddles of that many nodes.
func (f *field) covers(table []uint64, nodes int) bool { return len(table) >= nodes*f.twiddleWords }

// setTwiddle stores the twiddle of a Montgomery form in a table.
func (f *field) setTwiddle(table []uint64, node int, form uint64) {
	w := f.encode(f.modulus, form)
	table[node] = w[0]
	if f.twiddleWords == 2 {
		table[len(table)/2+node] = w[1]
	}
}

// reserve makes both tables hold that many nodes, a power of two.
func (f *field) reserve(nodes int) {
	f.forward.reserve(nodes)
	f.inverse.reserve(nodes)
}

func (t *tree) reserve(nodes int) {
	if t.field.covers(t.entries(), nodes) {
		return
	}
	t.grow.Lock()
	defer t.grow.Unlock()
	if !t.field.covers(t.entries(), nodes) {
		table := t.build(nodes)
		t.table.Store(&table)
	}
}

// build computes the first twiddles one by one, and the rest as multiples of
// those where a kernel can.
func (t *tree) build(nodes int) []uint64 {
	f := t.field
	table := scratch.Aligned(nodes * f.twiddleWords)
	var forms [256]uint64
	first := forms[:min(nodes, len(forms))]
	for j := range first {
		first[j] = t.form(j)
	}
	for at := 0; at < nodes; at += len(first) {
		lead := t.form(at)
		if at > 0 && f.mulTwiddles != nil {
			f.mulTwiddles(table, at, table, len(first), f.encode(f.modulus, lead), &f.constants)
			continue
		}
		for j, form := range first {
			f.setTwiddle(table, at+j, f.modulus.mul(form, lead))
		}
	}
	return table
}

// view returns a table with the twiddles of some layers from a node down, and
// the node's index in it. Past the stored table it computes them into local,
// which needs 2<<layers words and at least 4*step.
func (t *tree) view(node, layers int, local []uint64) ([]uint64, int) {
	f, table := t.field, t.entries()
	if f.covers(table, (node+1)<<(layers-1)) {
		return table, node
	}
	// leads[d] belongs to the leftmost node d layers down. Each is the square
	// of the next.
	var leads [bits.UintSize]uint64
	leads[layers-1] = t.form(node << (layers - 1))
	for d := layers - 1; d > 0; d-- {
		leads[d-1] = f.modulus.mul(leads[d], leads[d])
	}
	// A layer shorter than a step spills into the next, which overwrites that.
	local = local[:max(1<<layers, 2*f.step)*f.twiddleWords]
	for d, lead := range leads[:layers] {
		f.mulTwiddles(local, 1<<d, table, max(1<<d, f.step), f.encode(f.modulus, lead), &f.constants)
	}
	return local, 1
}
