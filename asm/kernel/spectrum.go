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
	w.tail("Spectrum", func(x []arith.Elem, a, b []ir.Address, tw cursor) {
		w.loadAll(x, a, w.traits.Forward)
		w.forwardTail(x, tw, func(i int, twiddle arith.Twiddle) {
			x[i], x[i+1] = arith.Forward(w.a, x[i], x[i+1], twiddle)
		})
		w.storeSpectrum(a, b, x)
	})
	w.kernel("Multiply", multiplyParams, func() {
		tw := w.cursor(w.TailLayers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) {
			for i := range x {
				x[i] = w.a.Product(w.load(a[i], w.traits.Spectrum), w.load(b[i], w.traits.Spectrum))
			}
			w.inverseTail(x, tw)
			w.storeAll(a, x, w.traits.Inverse)
		}, tw)
	})
}

func (w *writer) remainderTails() {
	layers, size := w.vectorLayers(), w.tailVectors()
	w.field("Degree", w.lanes)
	w.kernel("Spectrum", tailParams, func() {
		w.f.Stagger(w.Across)
		tw := w.cursor(layers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) {
			w.loadAll(x, a, w.traits.Forward)
			w.forwardLayers(x, size, 0, w.traits.Spectrum, tw)
			w.storeSpectrum(a, b, x)
		}, tw)
	})
	w.kernel("Multiply", multiplyParams, func() {
		w.f.Stagger(w.Remainders)
		tw, forward := w.cursor(layers), w.cursorAt("forward", "forwardNode", layers)
		w.blocks(func(x []arith.Elem, a, b []ir.Address) {
			for i := range x {
				x[i] = w.mulRemainders(a[i], b[i], forward.at(layers-1, i/2), i%2 == 1)
			}
			w.inverseLayers(x, size, tw)
			w.storeAll(a, x, w.traits.Inverse)
		}, tw, forward)
	})
}

func (w *writer) storeSpectrum(to, soon []ir.Address, x []arith.Elem) {
	for i := range x {
		w.store(to[i], x[i], w.traits.Spectrum)
		w.prefetch(soon[i])
	}
}

// mulRemainders multiplies two polynomials modulo X^lanes - root, or X^lanes + root
// if negate is set. Coefficient k of a meets X^k*b, which is a window on root*b and b.
func (w *writer) mulRemainders(a, b ir.Address, root arith.Twiddle, negate bool) arith.Elem {
	whole := w.a.Fit(w.load(b, w.traits.Spectrum), 1)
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
