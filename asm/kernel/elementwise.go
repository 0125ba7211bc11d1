package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

func (w *writer) elementwise() {
	w.binary("Add", func(_, x, y vector.V) vector.V { return w.addResidues(x, y) })
	w.binary("Sub", func(_, x, y vector.V) vector.V { return w.subResidues(x, y) })
	w.binary("Mul", func(_, x, y vector.V) vector.V { return w.a.Canonical(w.product(x, y)) })
	w.binary("MulAdd", func(z, x, y vector.V) vector.V { return w.addResidues(z, w.a.Canonical(w.product(x, y))) })
	w.binary("MulMontgomery", func(_, x, y vector.V) vector.V {
		return w.a.Canonical(w.a.Mul(w.product(x, y), w.twiddle(arith.InverseR.At(w.constants))))
	})
	w.unary("Neg", func(x vector.V, _ arith.Twiddle) vector.V { return w.subResidues(w.u.Literal(0), x) })
	w.unary("Scale", func(x vector.V, factor arith.Twiddle) vector.V {
		return w.a.Canonical(w.a.Mul(w.a.Enter(x), factor))
	})
	w.unary("Reduce", func(x vector.V, _ arith.Twiddle) vector.V {
		if w.traits.WordBits == 64 {
			return w.a.Canonical(w.weigh(x, 0))
		}
		pieces := w.pieces(x)
		return w.a.Canonical(w.a.Add(w.weigh(pieces[0], 0), w.weigh(pieces[1], 1)))
	})
}

func (w *writer) product(x, y vector.V) arith.Elem { return w.a.Product(w.a.Enter(x), w.a.Enter(y)) }
func (w *writer) modulus() vector.V                { return w.u.Broadcast(arith.P.At(w.constants)) }

func (w *writer) addResidues(x, y vector.V) vector.V {
	return arith.Below(w.u, w.u.Add(x, y), w.modulus())
}

func (w *writer) subResidues(x, y vector.V) vector.V {
	difference := w.u.Sub(x, y)
	return w.u.NonNegative(difference, w.u.Add(difference, w.modulus()))
}

func (w *writer) binary(field string, f func(z, x, y vector.V) vector.V) {
	w.kernel(field, "z, x, y []uint64", func() {
		w.each(w.f.Len("z"), w.params("z", "x", "y"), func(at []ir.Address) {
			w.u.Store(at[0], f(w.u.Load(at[0]), w.u.Load(at[1]), w.u.Load(at[2])))
		})
	})
}

func (w *writer) unary(field string, f func(x vector.V, factor arith.Twiddle) vector.V) {
	w.kernel(field, "z, x []uint64, factor arith.Twiddle", func() {
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("z"), w.params("z", "x"), func(at []ir.Address) {
			w.u.Store(at[0], f(w.u.Load(at[1]), w.twiddle(factor)))
		})
	})
}
