package lanes

import (
	"math/bits"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// twiddles are those of one direction of a plan with 2^depth leaves. Leaf i holds a
// polynomial modulo X^d - first*root^rev(i), where root has order 2^depth.
//
// The top of the tree is node 1, so layer k has the nodes from 2^k on. The twiddle of its
// i-th is leads[k] times steps[b+1] for each bit b of i. A shift changes only the leads.
type twiddles[T Word] struct {
	modulus *Modulus[T]
	// leads[k] is first^(2^(depth-1-k)), and steps[b] is root^(2^(depth-1-b)). Both are forms.
	leads, steps []uint64
	// table has the first nodes, or all.
	table []T
}

// newTwiddles takes forms, and stores so many nodes.
func newTwiddles[T Word](m *Modulus[T], first, root uint64, depth, nodes int) twiddles[T] {
	ws := twiddles[T]{m, m.squares(first, depth), m.squares(root, depth), newTable[T](nodes)}
	for k := range words.Log2(len(ws.table) / 2) {
		m.fill(ws.table, 1<<k, ws.leads[k], ws.steps[1:][:k])
	}
	return ws
}

// squares returns n forms that end with the given one, each the square of the next.
func (m *Modulus[T]) squares(form uint64, n int) []uint64 {
	list := make([]uint64, n)
	for i := n - 1; i >= 0; i-- {
		list[i], form = form, m.Scalar.Mul(form, form)
	}
	return list
}

// stepped returns a form times steps[b] for each bit b of i.
func (m *Modulus[T]) stepped(form uint64, steps []uint64, i int) uint64 {
	for rest := uint(i); rest != 0; rest &= rest - 1 {
		form = m.Scalar.Mul(form, steps[bits.TrailingZeros(rest)])
	}
	return form
}

func newTable[T Word](nodes int) []T {
	return narrowed[T](scratch.Aligned(words.CeilDiv(2*nodes, 64/wordBits[T]())), 2*nodes)
}

func (m *Modulus[T]) setTwiddle(table []T, node int, form uint64) {
	w := encode[T](m.Scalar, form)
	table[node], table[len(table)/2+node] = T(w[0]), T(w[1])
}

// fill sets entry at+i of a table to stepped(form, steps, i), for all i.
func (m *Modulus[T]) fill(table []T, at int, form uint64, steps []uint64) {
	m.setTwiddle(table, at, form)
	for b, step := range steps {
		m.mulTwiddles(table, at+1<<b, table, at, 1<<b, step)
	}
}

// mulTwiddles sets count entries of one table, a power of two, to those of another times a form.
func (m *Modulus[T]) mulTwiddles(dst []T, to int, src []T, from, count int, form uint64) {
	if half := count / 2; count > words.PerCall {
		m.mulTwiddles(dst, to, src, from, half, form)
		m.mulTwiddles(dst, to+half, src, from+half, half, form)
		return
	}
	values, quotients := dst[to:][:count], dst[len(dst)/2+to:][:count]
	m.kernelsFor(count).MulTwiddles(values, quotients, src[len(src)/2+from:][:count], encode[T](m.Scalar, form), &m.constants)
}

// form returns that of a node's twiddle.
func (ws *twiddles[T]) form(node int) uint64 {
	layer := words.Log2(node)
	return ws.modulus.stepped(ws.leads[layer], ws.steps[1:], node-1<<layer)
}

// viewWith returns the transform.View of ws, given the twiddles of the other direction.
// Past the table, each layer below a node is a multiple of the same layer below node 1.
// local must hold a table of the layers, and at least of two steps of the kernels.
func (ws *twiddles[T]) viewWith(inverses *twiddles[T]) func(node, layers int, local []T) ([]T, int) {
	return func(node, layers int, local []T) ([]T, int) {
		m, layers := ws.modulus, min(layers, len(ws.leads)-words.Log2(node))
		if layers == 0 || (node+1)<<layers <= len(ws.table) {
			return ws.table, node
		}
		var ratios [bits.UintSize]uint64
		ratios[layers-1] = m.Scalar.Mul(ws.form(node<<(layers-1)), inverses.leads[layers-1])
		for k := layers - 1; k > 0; k-- {
			ratios[k-1] = m.Scalar.Mul(ratios[k], ratios[k])
		}
		// A layer shorter than a step spills into the next, which overwrites that.
		for k, ratio := range ratios[:layers] {
			m.mulTwiddles(local, 1<<k, ws.table, 1<<k, max(1<<k, m.vector.Step), ratio)
		}
		return local, 1
	}
}
