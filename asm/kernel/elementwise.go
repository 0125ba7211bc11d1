package kernel

import (
	"strings"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// An elementWriter writes the kernels of a vec.Kernels.
type elementWriter struct {
	*writer
	// family, unless it is empty, starts the names of kernels that do not depend on
	// the arithmetic. Each is written once for a unit, and its tables share it.
	family string
}

func (w *writer) elementwise() {
	own, shared := elementWriter{w, ""}, elementWriter{w, "any"}
	own.binary("Add", func(_, x, y vector.V) vector.V { return w.addResidues(x, y) })
	own.binary("Sub", func(_, x, y vector.V) vector.V { return w.subResidues(x, y) })
	own.unary("Neg", func(x vector.V, _ ir.Address) vector.V { return w.subResidues(w.u.Literal(0), x) })
	own.binary("Mul", func(_, x, y vector.V) vector.V { return own.mul(x, y) })
	own.binary("MulAdd", func(z, x, y vector.V) vector.V { return w.addResidues(z, own.mul(x, y)) })
	own.unary("Scale", func(x vector.V, factor ir.Address) vector.V { return own.scale(w.a.Enter(x), factor) })
	own.ternary("SubScale", func(x, y vector.V, factor ir.Address) vector.V { return own.scale(own.difference(x, y), factor) })
	own.unary("AddScalar", func(x vector.V, term ir.Address) vector.V {
		return w.addResidues(own.residue(x), w.u.Broadcast(term))
	})

	own.reductions()
	isZero := func(x vector.V) vector.V { return w.u.ShiftRight(w.u.Sub(x, w.u.Literal(1)), 63) }
	shared.unary("HideZeros", func(x vector.V, _ ir.Address) vector.V { return w.u.Add(x, isZero(x)) })
	shared.binary("RestoreZeros", func(_, x, y vector.V) vector.V { return w.u.Sub(x, isZero(y)) })

	if own.isWide() {
		own.family = "wide"
	}
	own.binary("MulMontgomery", func(_, x, y vector.V) vector.V { return own.mulMontgomery(x, y) })
	own.binary("MulAddMontgomery", func(z, x, y vector.V) vector.V { return w.addResidues(z, own.mulMontgomery(x, y)) })
	own.sums()
}

// The arithmetics of element-wise kernels are Shoup's, IFMA and floating point.
// The last two serve moduli below 2^50.
func (w elementWriter) isWide() bool { return w.traits.WordBits == 64 }
func (w elementWriter) isIFMA() bool { return w.traits.WordBits == 52 }

func (w elementWriter) constant(c arith.Constant) vector.V { return w.u.Broadcast(c.At(w.constants)) }
func (w elementWriter) estimator() arith.Estimator         { return arith.NewEstimator(w.u, w.constants) }

// reductions writes the kernels that reduce any words.
func (w elementWriter) reductions() {
	if w.isIFMA() {
		w.unary("Reduce", func(x vector.V, _ ir.Address) vector.V {
			pieces, weights := w.pieces(x), arith.PieceWeights.At(w.constants)
			terms := []arith.Elem{w.a.Enter(pieces[0]), w.a.Enter(pieces[1])}
			return w.a.Canonical(arith.WeightedSum(w.a, terms, []arith.Twiddle{w.twiddle(weights), w.twiddle(weights.Words(2))}))
		})
		w.field("ReduceSmall", w.traits.Name+"Reduce"+w.u.Name())
		w.field("ReduceTiny", w.traits.Name+"Reduce"+w.u.Name())
		return
	}
	w.family = "any"
	w.unary("Reduce", func(x vector.V, _ ir.Address) vector.V { return w.estimator().Reduce(x, 62) })
	folding := func(field string, bits int) {
		w.unary(field, func(x vector.V, weight ir.Address) vector.V {
			return w.estimator().Reduce(w.estimator().Fold(x, w.u.Broadcast(weight)), bits)
		})
	}
	folding("ReduceTiny", arith.TinyBits)
	if _, multipliesWords := w.u.(vector.IFMAUnit); multipliesWords {
		w.unary("ReduceSmall", func(x vector.V, _ ir.Address) vector.V { return w.estimator().ReduceWhole(x) })
	} else {
		folding("ReduceSmall", 32)
	}
}

func (w elementWriter) mul(x, y vector.V) vector.V {
	if w.isIFMA() {
		return w.estimator().Mul(x, y)
	}
	return w.a.Canonical(w.a.Product(w.a.Enter(x), w.a.Enter(y)))
}

func (w elementWriter) scale(x arith.Elem, factor ir.Address) vector.V {
	return w.a.Canonical(w.a.Mul(x, w.twiddle(factor)))
}

// enterLazy is Enter for an integer below 8p, or 4p where that is all a word holds.
func (w elementWriter) enterLazy(x vector.V) arith.Elem {
	if w.isWide() {
		return arith.Elem{V: x, Bound: w.traits.Forward}
	}
	x = arith.Below(w.u, x, w.constant(arith.FourP))
	if w.isIFMA() {
		return arith.Elem{V: x, Bound: 4}
	}
	p := w.constant(arith.FloatP)
	return arith.Elem{V: w.u.FloatSub(w.u.ToFloat(x), w.u.FloatAdd(p, p)), Bound: 2}
}

// residue reduces a lazy integer.
func (w elementWriter) residue(x vector.V) vector.V {
	if w.isWide() {
		return w.a.Canonical(w.enterLazy(x))
	}
	return arith.Shoup61(w.u, w.constants).Canonical(arith.Elem{V: x, Bound: 8})
}

// difference subtracts lazy integers.
func (w elementWriter) difference(x, y vector.V) arith.Elem {
	if w.isWide() {
		return w.a.Sub(w.enterLazy(x), w.enterLazy(y))
	}
	signed := w.u.Sub(x, y)
	return w.enterLazy(w.u.NonNegative(signed, w.u.Add(signed, w.u.ShiftLeft(w.modulus(), 3))))
}

func (w elementWriter) mulMontgomery(x, y vector.V) vector.V {
	if w.isWide() || w.isIFMA() {
		return w.sum().Single(x, y)
	}
	scaled := w.a.Mul(w.enterLazy(x), w.twiddle(arith.InverseR.At(w.constants)))
	return w.a.Canonical(w.a.Product(scaled, w.a.Enter(y)))
}

func (w *writer) modulus() vector.V { return w.u.Broadcast(arith.P.At(w.constants)) }

func (w *writer) addResidues(x, y vector.V) vector.V {
	return arith.Below(w.u, w.u.Add(x, y), w.modulus())
}

func (w *writer) subResidues(x, y vector.V) vector.V {
	difference := w.u.Sub(x, y)
	return w.u.NonNegative(difference, w.u.Add(difference, w.modulus()))
}

// kernel writes the kernel for one field, unless its family has it already. A
// family's kernels take the smallest step, which divides that of every table.
func (w elementWriter) kernel(field string, params ir.Signature, body func()) {
	if w.family == "" {
		w.writer.kernel(field, params, body)
		return
	}
	name := w.family + field + w.u.Name()
	if w.field(field, name); !strings.Contains(w.pkg.stubs.String(), "func "+name+"(") {
		saved := *w.writer
		w.traits.Name, w.Vectors = w.family, 0
		w.define(field, params, body)
		*w.writer = saved
	}
}

func (w elementWriter) binary(field string, f func(z, x, y vector.V) vector.V) {
	w.kernel(field, "z, x, y []uint64", func() {
		w.each(w.f.Len("z"), w.params("z", "x", "y"), func(at []ir.Address) {
			w.u.Store(at[0], f(w.u.Load(at[0]), w.u.Load(at[1]), w.u.Load(at[2])))
		})
	})
}

func (w elementWriter) unary(field string, f func(x vector.V, factor ir.Address) vector.V) {
	w.kernel(field, "z, x []uint64, factor arith.Twiddle", func() {
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("z"), w.params("z", "x"), func(at []ir.Address) { w.u.Store(at[0], f(w.u.Load(at[1]), factor)) })
	})
}

func (w elementWriter) ternary(field string, f func(x, y vector.V, factor ir.Address) vector.V) {
	w.kernel(field, "z, x, y []uint64, factor arith.Twiddle", func() {
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("z"), w.params("z", "x", "y"), func(at []ir.Address) {
			w.u.Store(at[0], f(w.u.Load(at[1]), w.u.Load(at[2]), factor))
		})
	})
}
