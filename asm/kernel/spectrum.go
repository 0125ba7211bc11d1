package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
)

// productTails writes the kernels at the bottom of a product. An arithmetic that
// sums products cheaply stops at remainders of one vector each, and so needs
// neither the layers within vectors nor their twiddles, which are most of all.
func (w *writer) productTails() {
	if _, ok := w.Arithmetic(w.u, ir.Address{}).(arith.Dotter); ok {
		w.remainderTails()
	} else {
		w.valueTails()
	}
}

func (w *writer) valueTails() {
	w.field("Degree", 1)
	w.tail("Spectrum", func(x []arith.Elem, a, _ []ir.Address, tw cursor) {
		w.loadAll(x, a, w.traits.Forward)
		w.forwardTail(x, tw, func(i int, twiddle arith.Twiddle) {
			x[i], x[i+1] = arith.Forward(w.a, x[i], x[i+1], twiddle)
		})
		w.storeAll(a, x, w.traits.Spectrum)
	})
	w.kernel("Multiply", multiplyParams, func() {
		ahead := w.f.Param("ahead")
		tw := w.cursor(w.TailLayers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) {
			for i := range x {
				x[i] = w.a.Product(w.load(a[i], w.traits.Spectrum), w.load(b[i], w.traits.Spectrum))
			}
			w.inverseTail(x, tw)
			w.storeProducts(a, b, x, ahead)
		}, tw)
	})
}

func (w *writer) remainderTails() {
	layers, size := w.vectorLayers(), w.tailVectors()
	w.field("Degree", w.lanes)
	w.kernel("Spectrum", tailParams, func() {
		w.f.Stagger(w.Across)
		tw := w.cursor(layers)
		w.blocks(func(x []arith.Elem, a, _ []ir.Address) {
			w.loadAll(x, a, w.traits.Forward)
			w.forwardLayers(x, size, -1, unbounded, tw)
			for i := 0; i < len(x); i += 2 {
				x[i], x[i+1] = w.lastOfSpectrum(x[i], x[i+1], tw.at(layers-1, i/2))
			}
			w.storeAll(a, x, w.traits.Spectrum)
		}, tw)
	})
	w.kernel("Multiply", multiplyParams, func() {
		ahead := w.f.Param("ahead")
		w.f.Stagger(w.Remainders)
		tw, forward := w.cursor(layers), w.cursorAt("forward", "forwardNode", layers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) {
			for i := range x {
				x[i] = w.mulRemainders(a[i], b[i], forward.at(layers-1, i/2), i%2 == 1)
			}
			w.inverseLayers(x, size, tw)
			w.storeProducts(a, b, x, ahead)
		}, tw, forward)
	})
}

// lastOfSpectrum is a butterfly that reduces fully, if the spectrum holds plain residues.
func (w *writer) lastOfSpectrum(x, y arith.Elem, twiddle arith.Twiddle) (arith.Elem, arith.Elem) {
	if w.traits.Spectrum != 1 {
		return arith.Forward(w.a, x, y, twiddle)
	}
	sum, gap := arith.Last(w.a, x, y, twiddle)
	return w.a.Enter(sum), w.a.Enter(gap)
}

// storeProducts ends the body of Multiply, which is long enough to hide the fetching
// of both operands.
func (w *writer) storeProducts(a, b []ir.Address, x []arith.Elem, ahead ir.Scalar) {
	for i := range x {
		w.store(a[i], x[i], w.traits.Inverse)
		w.prefetch(a[i].Plus(ahead, 3))
		w.prefetch(b[i].Plus(ahead, 3))
	}
}

// mulRemainders multiplies two polynomials modulo X^lanes - root, or X^lanes + root
// if negate is set. Coefficient k of a meets X^k*b, which is a window on root*b and b.
func (w *writer) mulRemainders(a, b ir.Address, root arith.Twiddle, negate bool) arith.Elem {
	whole := w.load(b, w.traits.Spectrum)
	wrapped := w.a.Mul(whole, root)
	if negate {
		wrapped = w.a.(arith.Dotter).Negate(wrapped)
	}
	x, y := make([]arith.Elem, w.lanes), make([]arith.Elem, w.lanes)
	for k := range x {
		x[k], y[k] = arith.Elem{V: w.u.Broadcast(a.Words(k)), Bound: w.traits.Spectrum}, whole
		if k > 0 {
			y[k] = arith.Elem{V: w.u.Window(wrapped.V, whole.V, w.lanes-k), Bound: max(whole.Bound, wrapped.Bound)}
		}
	}
	return w.a.Fit(w.a.(arith.Dotter).Dot(x, y), w.traits.Inverse)
}
