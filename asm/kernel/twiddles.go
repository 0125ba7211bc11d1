package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A cursor follows a node through a twiddle table. The descendants of node j
// that lie d layers down start at entry j<<d.
type cursor struct {
	*writer
	planes []ir.Scalar
	// offsets hold the node's byte offset times 1 and 16, since an address
	// scales its index by at most 8.
	offsets []ir.Scalar
}

// planes returns where each word of the twiddles in a table argument starts.
func (w *writer) planes(table string) []ir.Scalar {
	first := w.f.Param(table)
	if w.traits.TwiddleWords == 1 {
		return []ir.Scalar{first}
	}
	second := w.f.Len(table)
	w.f.Set(second, ir.At(first).Plus(second, 2))
	return []ir.Scalar{first, second}
}

// cursor starts at the arguments w and node, and reaches that many layers.
func (w *writer) cursor(layers int) cursor { return w.cursorAt("w", "node", layers) }

func (w *writer) cursorAt(table, node string, layers int) cursor {
	c := cursor{w, w.planes(table), []ir.Scalar{w.f.Shift(w.f.Param(node), 3)}}
	if layers > 4 {
		c.offsets = append(c.offsets, w.f.Shifted(c.offsets[0], 4))
	}
	return c
}

func (c cursor) fetch(depth, i int, load func(ir.Address) vector.V) arith.Twiddle {
	var w arith.Twiddle
	for _, plane := range c.planes {
		w = append(w, load(ir.At(plane).Plus(c.offsets[depth/4], depth%4).Words(i)))
	}
	return w
}

// at broadcasts the twiddle of the i-th node at a depth below the cursor.
func (c cursor) at(depth, i int) arith.Twiddle { return c.fetch(depth, i, c.u.Broadcast) }

// perLane loads the twiddles that the i-th pair of vectors needs after a Split.
// The last two layers have most of a table, so they read as little as will do.
func (c cursor) perLane(depth, i, step int) arith.Twiddle {
	w := c.fetch(depth, i*2<<step, func(a ir.Address) vector.V { return c.u.LaneTwiddles(a, step) })
	if step >= c.laneLayers()-2 {
		return arith.Derive(c.a, w)
	}
	return w
}

func (c cursor) advance(nodes int) {
	for i, offset := range c.offsets {
		c.f.Advance(nodes<<(4*i), offset)
	}
}

func (w *writer) mulTwiddles() {
	const params = "dst []uint64, at int, src []uint64, count int, factor arith.Twiddle"
	w.kernel("MulTwiddles", params, func() {
		dst, at := w.planes("dst"), w.f.Param("at")
		for _, plane := range dst {
			w.f.Set(plane, ir.At(plane).Plus(at, 3))
		}
		src, factor := w.planes("src"), ir.At(w.f.Param("factor"))
		w.each(w.f.Param("count"), append(dst, src...), func(at []ir.Address) {
			var base arith.Twiddle
			for _, from := range at[len(dst):] {
				base = append(base, w.u.Load(from))
			}
			for i, word := range w.a.MulTwiddles(base, w.twiddle(factor)) {
				w.u.Store(at[i], word)
			}
		})
	})
}
