package kernel

import (
	"math/bits"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A tail is the last layers of a transform, on blocks held in registers. Its
// upper layers join whole vectors, and its lower ones lanes of a pair.

const (
	tailParams     = "a, b, w []uint64, node int"
	multiplyParams = tailParams + ", forward []uint64, forwardNode, ahead int"
)

func (w *writer) laneLayers() int   { return bits.Len(uint(w.lanes)) - 1 }
func (w *writer) vectorLayers() int { return w.TailLayers - w.laneLayers() }

// tailVectors returns the size of a block.
func (w *writer) tailVectors() int { return 1 << w.vectorLayers() }

// forwardTail arranges each pair of vectors as its even and its odd elements, and
// leaves their last butterfly to finish.
func (w *writer) forwardTail(x []arith.Elem, tw cursor, finish func(i int, twiddle arith.Twiddle)) {
	last := w.laneLayers() - 1
	w.settle(x, w.tailVectors())
	w.forwardLayers(x, w.tailVectors(), last, unbounded, tw)
	for step := range w.laneLayers() {
		for i := 0; i < len(x); i += 2 {
			shuffle(x[i:], func(x, y vector.V) (vector.V, vector.V) { return w.u.Split(x, y, step) })
			if twiddle := tw.perLane(w.vectorLayers()+step, i/2, step); step < last {
				x[i], x[i+1] = arith.Forward(w.a, x[i], x[i+1], twiddle)
			} else {
				finish(i, twiddle)
			}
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
	w.inverseLayers(x, w.tailVectors(), tw)
}

// shuffle rearranges the lanes of the first two elements.
func shuffle(pair []arith.Elem, f func(x, y vector.V) (vector.V, vector.V)) {
	x, y := &pair[0], &pair[1]
	x.V, y.V = f(x.V, y.V)
	x.Floor, x.Bound = min(x.Floor, y.Floor), max(x.Bound, y.Bound)
	y.Floor, y.Bound = x.Floor, x.Bound
}

// tail writes a kernel that runs all the layers of the tail.
func (w *writer) tail(field string, body func(x []arith.Elem, a, b []ir.Address, tw cursor)) {
	w.kernel(field, tailParams, func() {
		w.f.Stagger(w.Within)
		tw := w.cursor(w.TailLayers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) { body(x, a, b, tw) }, tw)
	})
}

// blocks loops over the arguments a and b. Its body gets the address of each vector.
func (w *writer) blocks(body func(x []arith.Elem, a, b []ir.Address), cursors ...cursor) {
	arrays, words := w.params("a", "b"), w.Vectors*w.lanes
	w.f.Loop(w.f.Len("a"), words, func() {
		var a, b []ir.Address
		for i := 0; i < words; i += w.lanes {
			a, b = append(a, ir.At(arrays[0]).Words(i)), append(b, ir.At(arrays[1]).Words(i))
		}
		body(make([]arith.Elem, w.Vectors), a, b)
		w.f.Advance(words, arrays...)
		for _, tw := range cursors {
			tw.advance(words >> w.TailLayers)
		}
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
		w.forwardTail(x, tw, func(i int, twiddle arith.Twiddle) {
			first, second := w.u.Interleave(arith.Last(w.a, x[i], x[i+1], twiddle))
			w.u.Store(a[i], first)
			w.u.Store(a[i+1], second)
		})
	})
	w.tail("InverseFirst", func(x []arith.Elem, a, b []ir.Address, tw cursor) {
		for i := 0; i < len(x); i += 2 {
			even, odd := w.u.Deinterleave(w.u.Load(b[i]), w.u.Load(b[i+1]))
			x[i], x[i+1] = arith.EnterLazy(w.a, even, 2), arith.EnterLazy(w.a, odd, 2)
		}
		w.inverseTail(x, tw)
		w.storeAll(a, x, w.traits.Inverse)
	})
}
