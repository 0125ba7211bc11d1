package kernel

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A NarrowSet is the kernels on 16- or 32-bit words for one instruction set. Package
// lanes describes them.
type NarrowSet struct {
	// TailLayers and TailVectors are those of a Set, for tails that end at leaves of up to
	// 32 bits. Every other loop is as short as it can be.
	TailLayers, TailVectors int
	Staggers
}

// passVectors is the size of the loop body of a pass: two columns of four.
const passVectors = 8

// A narrowWriter runs a writer's networks over narrow words.
type narrowWriter struct {
	*writer
	unit vector.NarrowUnit
}

func (s NarrowSet) writer(p *Package, u vector.NarrowUnit, spare int, isa string) narrowWriter {
	w := narrowWriter{Set{Arithmetic: arith.Narrow(spare), Vectors: passVectors, Staggers: s.Staggers}.writer(p, u), u}
	w.field("Target", fmt.Sprintf("Target{ISA: isa.%s, NeedsBW: %t, Bits: %d}", isa, isa == "AVX512" && u.Bits() == 16, u.Bits()-spare))
	return w
}

// Butterflies writes a lanes.Butterflies for moduli that leave so many bits spare. It
// has tails for leaves of up to maxLeaf words, or of any size if that is zero.
func (s NarrowSet) Butterflies(p *Package, u vector.NarrowUnit, isa string, spare, maxLeaf int) {
	w := s.writer(p, u, spare, isa)
	forward, inverse := w.bounded(w.traits.Forward), w.bounded(w.traits.Inverse)
	w.field("Lanes", w.lanes)
	w.field("Ranges", fmt.Sprintf("arith.Ranges{Forward: %v, Inverse: %v}", w.traits.Forward, w.traits.Inverse))
	w.field("Passes", fmt.Sprintf("transform.Passes[%s]{\nForward2: %s,\nForward4: %s,\nInverse2: %s,\nInverse4: %s,\n}", w.word(),
		w.pass("Forward2", 2, forward, w.forward), w.pass("Forward4", 4, forward, w.forward),
		w.pass("Inverse2", 2, inverse, w.inverse), w.pass("Inverse4", 4, inverse, w.inverse)))
	residues := w.bounded(1)
	w.field("ForwardFirst", w.edge("ForwardFirst", forward, residues, w.forward))
	w.field("InverseLast", w.edge("InverseLast", residues, inverse, w.scaledInverse))

	var tails strings.Builder
	if maxLeaf == 0 {
		maxLeaf = 2 * w.lanes
	}
	for leaf := 1; leaf <= maxLeaf; leaf *= 2 {
		if leaf*u.Bits() <= 32 {
			tails.WriteString(w.tails(leaf, 1<<s.TailLayers, s.TailVectors))
		} else {
			tails.WriteString(w.tails(leaf, 2*w.lanes, 2))
		}
	}
	w.field("Tails", fmt.Sprintf("[]Tail[%s]{\n%s}", w.word(), &tails))
	w.addTo("butterflies", "Butterflies")
}

func (w narrowWriter) word() string { return fmt.Sprint("uint", w.unit.Bits()) }

// bytes turns a count of words into one of bytes.
func (w narrowWriter) bytes(words ir.Scalar) ir.Scalar { return w.f.Shift(words, w.unit.Bits()/16) }

func (w narrowWriter) addTo(list, typ string) {
	w.pkg.addTable(fmt.Sprint(list, w.unit.Bits()), typ+"["+w.word()+"]", w.fields.String())
}

// define takes the parameters of the kernel on 64-bit words.
func (w narrowWriter) define(role string, params ir.Signature, body func()) string {
	return w.writer.define(role, ir.Signature(strings.ReplaceAll(string(params), "uint64", w.word())), body)
}

// planes returns where the halves of a table argument start.
func (w narrowWriter) planes(table string) []ir.Scalar {
	first, second := w.f.Param(table), w.f.Len(table)
	w.f.Set(second, ir.At(first).Plus(second, w.unit.Bits()/16-1))
	return []ir.Scalar{first, second}
}

func (w narrowWriter) cursor(layers int) cursor {
	c := cursor{w.writer, w.planes("w"), []ir.Scalar{w.bytes(w.f.Param("node"))}}
	if layers > 4 {
		c.offsets = append(c.offsets, w.f.Shifted(c.offsets[0], 4))
	}
	return c
}

func (w narrowWriter) grid(stride string, radix int, p port) grid {
	g := grid{port: p, radix: radix, stride: w.bytes(w.f.Param(stride))}
	if radix == 4 {
		g.threeStrides = w.f.Pointer(ir.At(g.stride).Plus(g.stride, 1))
	}
	return g
}

func (w narrowWriter) pass(role string, radix int, p port, net network) string {
	return w.define(role, passParams, func() {
		block, tw, a := w.f.Param("a"), w.cursor(2), w.grid("stride", radix, p)
		w.f.Loop(w.f.Param("blocks"), 1, func() {
			a.base = w.f.Shifted(block, 0)
			w.columns(a, a, w.f.Param("count"), net, tw)
			w.f.Set(block, ir.At(block).Plus(a.stride, radix/2))
			tw.advance(1)
		})
	})
}

func (w narrowWriter) edge(role string, to, from port, net network) string {
	return w.define(role, edgeParams, func() {
		dst, src := w.grid("dstStride", 4, to), w.grid("srcStride", 4, from)
		dst.base, src.base = w.f.Param("dst"), w.f.Param("src")
		w.columns(dst, src, w.f.Param("count"), net, w.cursor(2))
	})
}

// scaledInverse is the network of InverseLast.
func (w narrowWriter) scaledInverse(x []arith.Elem, tw cursor) {
	w.inverseLayer(x, len(x), 1, tw)
	for row, twiddle := range []arith.Twiddle{tw.at(1, 2), tw.at(0, 0)} {
		x[row], x[row+2] = arith.Inverse(w.a, x[row], x[row+2], twiddle)
	}
	x[0] = w.a.Mul(x[0], tw.at(1, 3))
}

// tails writes the kernels between blocks of size words and their leaves, and returns
// them as a lanes.Tail. To the networks, a leaf is one lane.
func (w narrowWriter) tails(leaf, size, vectors int) string {
	grouped := *w.writer
	grouped.u, grouped.lanes = w.unit.Grouped(leaf), max(w.lanes/leaf, 1)
	grouped.TailLayers = bits.Len(uint(size/leaf)) - 1
	t := narrowWriter{&grouped, w.unit}

	tail := func(role string, from int, bound float64, net func(x []arith.Elem, tw cursor), end float64) string {
		return t.define(fmt.Sprint(role, leaf), tailParams, func() {
			t.f.Stagger(t.Within)
			arrays, tw, words := t.params("a", "b"), t.cursor(t.TailLayers), vectors*w.lanes
			t.f.Loop(t.f.Len("a"), words, func() {
				x := make([]arith.Elem, vectors)
				for i := range x {
					x[i] = t.load(ir.At(arrays[from]).Words(i*w.lanes), bound)
				}
				if leaf < size {
					net(x, tw)
				}
				for i := range x {
					t.store(ir.At(arrays[0]).Words(i*w.lanes), x[i], end)
				}
				t.f.Advance(words, arrays[:from+1]...)
				tw.advance(words / size)
			})
		})
	}
	forward := tail("ForwardLast", 0, w.traits.Forward, t.toLeaves, 1)
	inverse := tail("InverseFirst", 1, 1, func(x []arith.Elem, tw cursor) {
		for i := 0; i < len(x); i += 2 {
			shuffle(x[i:], t.u.Deinterleave)
		}
		t.inverseTail(x, tw)
	}, w.traits.Inverse)
	return fmt.Sprintf("{Size: %d, Grain: %d, Forward: %s, Inverse: %s},\n", size, vectors*w.lanes, forward, inverse)
}

// toLeaves is the forward tail, into the order of memory.
func (w narrowWriter) toLeaves(x []arith.Elem, tw cursor) {
	if w.laneLayers() == 0 {
		w.forwardLayers(x, w.tailVectors(), 0, unbounded, tw)
		return
	}
	w.forwardTail(x, tw, func(i int, twiddle arith.Twiddle) {
		first, second := w.u.Interleave(arith.Last(w.a, x[i], x[i+1], twiddle))
		x[i], x[i+1] = w.a.Enter(first), w.a.Enter(second)
	})
}
