package kernel

import (
	"math/bits"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A tail is the last layers of a transform, on blocks held in registers. Its
// upper layers join whole vectors, and its lower ones lanes of a pair.

const tailParams = "a, b, w []uint64, node int"

func (w *writer) laneLayers() int   { return bits.Len(uint(w.lanes)) - 1 }
func (w *writer) vectorLayers() int { return w.TailLayers - w.laneLayers() }

// forwardTail leaves each pair of vectors as its even and its odd elements.
// With settle, the last layer's results are as small as one layer's can be.
func (w *writer) forwardTail(x []arith.Elem, tw cursor, settle bool) {
	upper := w.vectorLayers()
	w.forwardLayers(x, 1<<upper, upper, tw)
	for step := range w.laneLayers() {
		for i := 0; i < len(x); i += 2 {
			shuffle(x[i:], func(x, y vector.V) (vector.V, vector.V) { return w.u.Split(x, y, step) })
			if settle && step == w.laneLayers()-1 {
				x[i] = w.a.Settle(x[i])
			}
			x[i], x[i+1] = arith.Forward(w.a, x[i], x[i+1], tw.perLane(upper+step, i/2, step))
		}
	}
}

// inverseTail undoes forwardTail.
func (w *writer) inverseTail(x []arith.Elem, tw cursor) {
	upper := w.vectorLayers()
	for step := w.laneLayers() - 1; step >= 0; step-- {
		for i := 0; i < len(x); i += 2 {
			x[i], x[i+1] = arith.Inverse(w.a, x[i], x[i+1], tw.perLane(upper+step, i/2, step))
			// A shuffle recombines the larger bound over both vectors, so reduce
			// first what the next sum could not take.
			x[i], x[i+1] = w.a.Fit(x[i], w.traits.Addend), w.a.Fit(x[i+1], w.traits.Addend)
			shuffle(x[i:], func(x, y vector.V) (vector.V, vector.V) { return w.u.Join(x, y, step) })
		}
	}
	for depth := upper - 1; depth >= 0; depth-- {
		w.inverseLayer(x, 1<<upper, depth, tw)
	}
}

// shuffle rearranges the lanes of the first two elements.
func shuffle(pair []arith.Elem, f func(x, y vector.V) (vector.V, vector.V)) {
	x, y := &pair[0], &pair[1]
	x.V, y.V = f(x.V, y.V)
	x.Floor, x.Bound = min(x.Floor, y.Floor), max(x.Bound, y.Bound)
	y.Floor, y.Bound = x.Floor, x.Bound
}

// tail writes a kernel whose body gets the address of each vector of a and b.
func (w *writer) tail(field string, body func(x []arith.Elem, a, b []ir.Address, tw cursor)) {
	w.kernel(field, tailParams, func() {
		arrays, tw, words := w.params("a", "b"), w.cursor(w.TailLayers), w.Vectors*w.lanes
		w.f.Loop(w.f.Len("a"), words, func() {
			var a, b []ir.Address
			for i := 0; i < words; i += w.lanes {
				a, b = append(a, ir.At(arrays[0]).Words(i)), append(b, ir.At(arrays[1]).Words(i))
			}
			body(make([]arith.Elem, w.Vectors), a, b, tw)
			w.f.Advance(words, arrays...)
			tw.advance(words >> w.TailLayers)
		})
	})
}

func (w *writer) loadAll(x []arith.Elem, at []ir.Address, bound float64) {
	for i := range x {
		x[i] = w.load(at[i], bound)
	}
}

func (w *writer) storeAll(at []ir.Address, x []arith.Elem, bound float64) {
	for i := range x {
		w.store(at[i], x[i], bound)
	}
}

func (w *writer) planTails() {
	w.tail("ForwardLast", func(x []arith.Elem, a, _ []ir.Address, tw cursor) {
		w.loadAll(x, a, w.traits.Forward)
		w.forwardTail(x, tw, false)
		for i := 0; i < len(x); i += 2 {
			first, second := w.u.Interleave(w.a.Canonical(x[i]), w.a.Canonical(x[i+1]))
			w.u.Store(a[i], first)
			w.u.Store(a[i+1], second)
		}
	})
	w.tail("InverseFirst", func(x []arith.Elem, a, b []ir.Address, tw cursor) {
		for i := 0; i < len(x); i += 2 {
			even, odd := w.u.Deinterleave(w.u.Load(b[i]), w.u.Load(b[i+1]))
			x[i], x[i+1] = w.a.Enter(even), w.a.Enter(odd)
		}
		w.inverseTail(x, tw)
		w.storeAll(a, x, w.traits.Inverse)
	})
}

func (w *writer) productTails() {
	w.tail("Spectrum", func(x []arith.Elem, a, b []ir.Address, tw cursor) {
		w.loadAll(x, a, w.traits.Forward)
		w.forwardTail(x, tw, true)
		for i := range x {
			w.store(a[i], x[i], w.traits.Spectrum)
			w.prefetch(b[i])
		}
	})
	w.tail("Multiply", func(x []arith.Elem, a, b []ir.Address, tw cursor) {
		for i := range x {
			x[i] = w.a.Product(w.load(a[i], w.traits.Spectrum), w.load(b[i], w.traits.Spectrum))
		}
		w.inverseTail(x, tw)
		w.storeAll(a, x, w.traits.Inverse)
	})
}
