package kernel

import (
	"math"
	"math/bits"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
)

const (
	passParams = "a []uint64, stride, count, blocks int, w []uint64, node int"
	edgeParams = "dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int"
)

// unbounded is the bound of an element that is only to be multiplied.
const unbounded = math.MaxFloat64

// A network maps one element from each row of a block to new ones, in place.
type network func(x []arith.Elem, w cursor)

// settle marks the first element of each block, from which all its results grow.
func (w *writer) settle(x []arith.Elem, size int) {
	for i := 0; i < len(x); i += size {
		x[i] = w.a.Settle(x[i])
	}
}

// forwardLayers runs the layers of butterflies between whole vectors. x holds
// consecutive blocks of size vectors each, from the cursor's node on. The results
// should be within bound after so many further layers; -1 leaves out the last of these.
func (w *writer) forwardLayers(x []arith.Elem, size, further int, bound float64, tw cursor) {
	layers := bits.Len(uint(size)) - 1
	for i := range x {
		if i%size == 0 {
			x[i] = arith.Centre(w.a, x[i], layers+further, bound)
		} else {
			x[i] = arith.Centre(w.a, x[i], layers-bits.Len(uint(i%size)), unbounded)
		}
	}
	for depth := range layers + min(further, 0) {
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

// inverseLayers undoes forwardLayers.
func (w *writer) inverseLayers(x []arith.Elem, size int, tw cursor) {
	for depth := bits.Len(uint(size)) - 2; depth >= 0; depth-- {
		w.inverseLayer(x, size, depth, tw)
	}
}

func (w *writer) forward(x []arith.Elem, tw cursor) {
	w.settle(x, len(x))
	w.forwardLayers(x, len(x), 0, w.traits.Forward, tw)
}

func (w *writer) inverse(x []arith.Elem, tw cursor) { w.inverseLayers(x, len(x), tw) }

func (w *writer) passes() {
	w.pass("Forward2", 2, w.traits.Forward, w.forward)
	w.pass("Forward4", 4, w.traits.Forward, w.forward)
	w.pass("Inverse2", 2, w.traits.Inverse, w.inverse)
	w.pass("Inverse4", 4, w.traits.Inverse, w.inverse)
}

func (w *writer) truncation() {
	w.pass("Fold", 2, w.traits.Inverse, func(x []arith.Elem, tw cursor) {
		sum := w.a.Add(x[0], w.a.Mul(x[1], tw.at(0, 0)))
		x[0] = w.a.Mul(sum, w.twiddle(arith.Half.At(w.constants)))
	})
	w.pass("Unfold", 2, w.traits.Inverse, func(x []arith.Elem, tw cursor) {
		x[1] = w.a.Sub(x[0], w.a.Mul(x[1], tw.at(0, 0)))
		x[0] = w.a.Add(x[0], x[1])
	})
	w.pass("UnfoldZero", 2, w.traits.Inverse, func(x []arith.Elem, _ cursor) {
		x[0], x[1] = w.a.Add(x[0], x[0]), x[0]
	})
}

// A port is how a kernel reads or writes the elements of an array.
type port struct {
	load  func(ir.Address) arith.Elem
	store func(ir.Address, arith.Elem)
	// lookAhead prefetches the same columns of the next block.
	lookAhead bool
}

// bounded is the port for the arithmetic's own values, within a bound.
func (w *writer) bounded(bound float64) port {
	return port{
		load:  func(at ir.Address) arith.Elem { return w.load(at, bound) },
		store: func(at ir.Address, x arith.Elem) { w.store(at, x, bound) },
	}
}

// pass writes a kernel that runs a network down the columns of each block.
func (w *writer) pass(field string, radix int, bound float64, net network) {
	w.kernel(field, passParams, func() {
		block, count, tw := w.f.Param("a"), w.f.Param("count"), w.cursor(2)
		a := w.grid("stride", radix, w.bounded(bound))
		w.f.Loop(w.f.Param("blocks"), 1, func() {
			a.base = w.f.Shifted(block, 0)
			w.columns(a, a, w.f.Shifted(count, 0), net, tw)
			w.f.Set(block, ir.At(block).Plus(a.stride, radix/2))
			tw.advance(1)
		})
	})
}

// edge writes a kernel that runs a network from one block of four rows to another.
func (w *writer) edge(field string, to, from port, net network) {
	w.kernel(field, edgeParams, func() {
		dst, src := w.grid("dstStride", 4, to), w.grid("srcStride", 4, from)
		dst.base, src.base = w.f.Param("dst"), w.f.Param("src")
		w.columns(dst, src, w.f.Param("count"), net, w.cursor(2))
	})
}

// planEdges writes the passes between a plan's residues and the arithmetic's.
func (w *writer) planEdges() {
	residues := port{
		load:  func(at ir.Address) arith.Elem { return arith.EnterLazy(w.a, w.u.Load(at), 4) },
		store: func(at ir.Address, x arith.Elem) { w.u.Store(at, w.a.Canonical(x)) },
	}
	w.edge("ForwardFirst", w.bounded(w.traits.Forward), residues, w.forward)
	w.edge("InverseLast", residues, w.bounded(w.traits.Inverse), func(x []arith.Elem, tw cursor) {
		w.inverseLayer(x, len(x), 1, tw)
		x[0], x[2] = arith.Inverse(w.a, x[0], x[2], tw.at(1, 2))
		x[1], x[3] = arith.Inverse(w.a, x[1], x[3], tw.at(0, 0))
		x[0] = w.a.Mul(x[0], tw.at(1, 3))
	})
}

// productEdges writes the passes between a strip and its matrix.
func (w *writer) productEdges() {
	forward, inverse := w.bounded(w.traits.Forward), w.bounded(w.traits.Inverse)
	matrix := func(p port) port { p.lookAhead = true; return p }
	w.edge("ForwardAcross", matrix(forward), forward, w.forward)
	w.edge("InverseAcross", inverse, matrix(inverse), w.inverse)
}

// A grid addresses a block as radix rows, a stride apart.
type grid struct {
	port
	radix                int
	base                 ir.Scalar
	stride, threeStrides ir.Scalar // in bytes
}

func (w *writer) grid(stride string, radix int, p port) grid {
	g := grid{port: p, radix: radix, stride: w.f.Shift(w.f.Param(stride), 3)}
	if radix == 4 {
		g.threeStrides = w.f.Pointer(ir.At(g.stride).Plus(g.stride, 1))
	}
	return g
}

func (g grid) at(row, column int) ir.Address {
	a := ir.At(g.base).Words(column)
	switch row {
	case 0:
		return a
	case 3:
		return a.Plus(g.threeStrides, 0)
	}
	return a.Plus(g.stride, row-1)
}

// columns runs a network down count columns.
func (w *writer) columns(dst, src grid, count ir.Scalar, net network, tw cursor) {
	w.f.Stagger(w.Across)
	width := w.Vectors / 4 * w.lanes
	var next []grid
	for _, g := range []grid{dst, src} {
		if g.lookAhead {
			g.base = w.f.Pointer(ir.At(g.base).Plus(g.stride, 2))
			next = append(next, g)
		}
	}
	w.f.Loop(count, width, func() {
		for column := 0; column < width; column += w.lanes {
			x := make([]arith.Elem, src.radix)
			for row := range x {
				x[row] = src.load(src.at(row, column))
			}
			net(x, tw)
			for row := range x {
				dst.store(dst.at(row, column), x[row])
				for _, g := range next {
					w.prefetch(g.at(row, column))
				}
			}
		}
		for _, g := range next {
			w.f.Advance(width, g.base)
		}
		w.f.Advance(width, src.base)
		if dst.base != src.base {
			w.f.Advance(width, dst.base)
		}
	})
}
