package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
)

const (
	passParams = "a []uint64, stride, count, blocks int, w []uint64, node int"
	edgeParams = "dst, src []uint64, stride, count int, w []uint64, node int"
)

// A network maps one element from each row of a block to new ones, in place.
type network func(x []arith.Elem, w cursor)

// forwardLayers runs layers of butterflies between whole vectors. x holds
// consecutive blocks of size vectors each, from the cursor's node on.
func (w *writer) forwardLayers(x []arith.Elem, size, layers int, tw cursor) {
	for i := range x {
		// Only the first quarter passes through two layers unmultiplied.
		if i%size < max(size/4, 1) {
			x[i] = w.a.Settle(x[i])
		}
	}
	for depth := range layers {
		half := size >> (depth + 1)
		for i := range x {
			if i&half == 0 {
				x[i], x[i+half] = arith.Forward(w.a, x[i], x[i+half], tw.at(depth, i/(2*half)))
			}
		}
	}
}

// inverseLayer undoes the layer of forwardLayers at one depth.
func (w *writer) inverseLayer(x []arith.Elem, size, depth int, tw cursor) {
	half := size >> (depth + 1)
	for i := range x {
		if i&half == 0 {
			x[i], x[i+half] = arith.Inverse(w.a, x[i], x[i+half], tw.at(depth, i/(2*half)))
		}
	}
}

func (w *writer) forward(x []arith.Elem, tw cursor) { w.forwardLayers(x, len(x), len(x)/2, tw) }

func (w *writer) inverse(x []arith.Elem, tw cursor) {
	for depth := len(x)/2 - 1; depth >= 0; depth-- {
		w.inverseLayer(x, len(x), depth, tw)
	}
}

func (w *writer) passes() {
	w.pass("forward2", 2, w.traits.Forward, w.forward)
	w.pass("forward4", 4, w.traits.Forward, w.forward)
	w.pass("inverse2", 2, w.traits.Inverse, w.inverse)
	w.pass("inverse4", 4, w.traits.Inverse, w.inverse)
}

func (w *writer) truncation() {
	w.pass("fold", 2, w.traits.Inverse, func(x []arith.Elem, tw cursor) {
		sum := w.a.Add(x[0], w.a.Mul(x[1], tw.at(0, 0)))
		x[0] = w.a.Mul(sum, w.twiddle(arith.Half.At(w.constants)))
	})
	w.pass("unfold", 2, w.traits.Inverse, func(x []arith.Elem, tw cursor) {
		x[1] = w.a.Sub(x[0], w.a.Mul(x[1], tw.at(0, 0)))
		x[0] = w.a.Add(x[0], x[1])
	})
}

// pass writes a kernel that runs a network down the columns of each block.
func (w *writer) pass(field string, radix int, bound float64, net network) {
	w.kernel(Butterflies, field, passParams, func() {
		block, count := w.f.Param("a"), w.f.Param("count")
		g := w.grid(radix)
		w.f.Loop(w.f.Param("blocks"), 1, func() {
			a := w.f.Shifted(block, 0)
			g.columns(a, a, w.f.Shifted(count, 0), net,
				func(at ir.Address) arith.Elem { return w.load(at, bound) },
				func(at ir.Address, x arith.Elem) { w.store(at, x, bound) })
			w.f.Set(block, ir.At(block).Plus(g.stride, radix/2))
			g.twiddles.advance(1)
		})
	})
}

// planEdges writes the passes between a plan's residues and the arithmetic's.
func (w *writer) planEdges() {
	w.kernel(Butterflies, "forwardFirst", edgeParams, func() {
		w.grid(4).columns(w.f.Param("dst"), w.f.Param("src"), w.f.Param("count"), w.forward,
			func(at ir.Address) arith.Elem { return w.a.Enter(w.u.Load(at)) },
			func(at ir.Address, x arith.Elem) { w.store(at, x, w.traits.Forward) })
	})
	scaled := func(x []arith.Elem, tw cursor) {
		w.inverse(x, tw)
		x[0], x[1] = w.a.Mul(x[0], tw.at(0, -1)), w.a.Mul(x[1], tw.at(0, -1))
	}
	w.kernel(Butterflies, "inverseLast", edgeParams, func() {
		w.grid(4).columns(w.f.Param("dst"), w.f.Param("src"), w.f.Param("count"), scaled,
			func(at ir.Address) arith.Elem { return w.load(at, w.traits.Inverse) },
			func(at ir.Address, x arith.Elem) { w.u.Store(at, w.a.Canonical(x)) })
	})
}

// A grid addresses a block as radix rows, a stride apart.
type grid struct {
	*writer
	radix                int
	stride, threeStrides ir.Scalar // in bytes
	twiddles             cursor
}

func (w *writer) grid(radix int) grid {
	g := grid{writer: w, radix: radix, stride: w.f.Shift(w.f.Param("stride"), 3), twiddles: w.cursor(2)}
	if radix == 4 {
		g.threeStrides = w.f.Pointer(ir.At(g.stride).Plus(g.stride, 1))
	}
	return g
}

func (g grid) at(base ir.Scalar, row, column int) ir.Address {
	a := ir.At(base).Words(column * g.lanes)
	switch row {
	case 0:
		return a
	case 3:
		return a.Plus(g.threeStrides, 0)
	}
	return a.Plus(g.stride, row-1)
}

// columns runs a network down count columns.
func (g grid) columns(dst, src, count ir.Scalar, net network,
	load func(ir.Address) arith.Elem, store func(ir.Address, arith.Elem)) {
	unroll := max(g.Vectors/4, 1)
	g.f.Loop(count, unroll*g.lanes, func() {
		for column := range unroll {
			x := make([]arith.Elem, g.radix)
			for row := range x {
				x[row] = load(g.at(src, row, column))
			}
			net(x, g.twiddles)
			for row := range x {
				store(g.at(dst, row, column), x[row])
			}
		}
		g.f.Advance(unroll*g.lanes, src)
		if dst != src {
			g.f.Advance(unroll*g.lanes, dst)
		}
	})
}
