package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// Elements writes a lanes.Elements, for every modulus that leaves a bit spare.
func (s NarrowSet) Elements(p *Package, u vector.NarrowUnit, isa string) {
	w := s.writer(p, u, 1, isa)
	isNonZero := func(x vector.V) vector.V { return u.NonNegative(x, u.Literal(1)) }
	w.field("Step", w.step())
	w.binary("Add", func(_, x, y vector.V) vector.V { return w.addResidues(x, y) })
	w.binary("Sub", func(_, x, y vector.V) vector.V { return w.subResidues(x, y) })
	w.binary("Neg", func(_, x, _ vector.V) vector.V { return w.subResidues(u.Literal(0), x) })
	w.binary("Mul", func(_, x, y vector.V) vector.V { return w.product(x, y) })
	w.binary("MulAdd", func(z, x, y vector.V) vector.V { return w.addResidues(z, w.product(x, y)) })
	w.binary("ZeroToOne", func(_, x, _ vector.V) vector.V { return u.Sub(u.Add(x, u.Literal(1)), isNonZero(x)) })
	w.binary("ZeroWith", func(_, x, y vector.V) vector.V { return u.And(x, u.Sub(u.Literal(0), isNonZero(y))) })
	w.scale()
	w.mulTwiddles()
	w.pairs("MulPairs", func(_, product vector.V) vector.V { return product })
	w.pairs("MulAddPairs", w.addResidues)
	w.addTo("elements", "Elements")
}

func (w narrowWriter) product(x, y vector.V) vector.V {
	return w.a.Canonical(w.a.Product(w.a.Enter(x), w.a.Enter(y)))
}

func (w narrowWriter) kernel(field string, params ir.Signature, body func()) {
	w.field(field, w.define(field, params, body))
}

func (w narrowWriter) binary(field string, f func(z, x, y vector.V) vector.V) {
	w.writer.kernel(field, ir.Signature("z, x, y []"+w.word()), func() {
		arrays := w.params("z", "x", "y")
		w.each(w.f.Len("z"), arrays, func(at []ir.Address) {
			z, x, y := w.u.Load(at[0]), w.u.Load(at[1]), w.u.Load(at[2])
			w.u.Store(at[0], f(z, x, y))
		})
	})
}

// factor loads the twiddle at an address, whose words are replicated.
func (w narrowWriter) factor(at ir.Address) arith.Twiddle {
	return arith.Twiddle{w.unit.Replicated(at), w.unit.Replicated(at.Words(1))}
}

func (w narrowWriter) scale() {
	w.kernel("Scale", "z, x []uint64, factor arith.Twiddle", func() {
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("z"), w.params("z", "x"), func(at []ir.Address) {
			w.store(at[0], w.a.Mul(w.a.Enter(w.u.Load(at[1])), w.factor(factor)), 1)
		})
	})
}

func (w narrowWriter) mulTwiddles() {
	w.kernel("MulTwiddles", "values, quotients, from []uint64, factor arith.Twiddle", func() {
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("values"), w.params("values", "quotients", "from"), func(at []ir.Address) {
			for i, word := range w.a.MulTwiddles(arith.Twiddle{nil, w.u.Load(at[2])}, w.factor(factor)) {
				w.u.Store(at[i], word)
			}
		})
	})
}

// pairs writes a kernel that multiplies modulo X^2 - w, and joins each product with
// what z held.
func (w narrowWriter) pairs(field string, join func(z, product vector.V) vector.V) {
	w.kernel(field, "z, x, y, w []uint64", func() {
		arrays, planes := w.params("z", "x", "y"), w.planes("w")
		load := func(array, i int) vector.V { return w.u.Load(ir.At(arrays[array]).Words(i * w.lanes)) }
		w.f.Loop(w.f.Len("z"), 2*w.lanes, func() {
			x0, x1 := w.u.Deinterleave(load(1, 0), load(1, 1))
			y0, y1 := w.u.Deinterleave(load(2, 0), load(2, 1))
			step := w.laneLayers() - 1
			root := arith.Twiddle{w.u.LaneTwiddles(ir.At(planes[0]), step), w.u.LaneTwiddles(ir.At(planes[1]), step)}
			wrapped := w.a.Mul(w.a.Enter(x1), root).V
			even, odd := w.addResidues(w.product(x0, y0), w.product(wrapped, y1)), w.addResidues(w.product(x1, y0), w.product(x0, y1))
			first, second := w.u.Interleave(even, odd)
			for i, z := range []vector.V{first, second} {
				w.u.Store(ir.At(arrays[0]).Words(i*w.lanes), join(load(0, i), z))
			}
			w.f.Advance(2*w.lanes, arrays...)
			w.f.Advance(w.lanes, planes...)
		})
	})
}

// Conversions writes a lanes.Conversions, on 32-bit words. To the unit, a word of 64
// bits is two of those.
func (s NarrowSet) Conversions(p *Package, u vector.NarrowUnit, isa string) {
	w := s.writer(p, u, 1, isa)
	w.field("Step", w.lanes)
	convert := func(field string, params ir.Signature, narrow, wide string, body func(word ir.Address, halves [2]ir.Address)) {
		w.writer.kernel(field, params, func() {
			pointers := w.params(narrow, wide)
			w.f.Loop(w.f.Len("z"), w.lanes, func() {
				body(ir.At(pointers[0]), [2]ir.Address{ir.At(pointers[1]), ir.At(pointers[1]).Words(w.lanes)})
				w.f.Advance(w.lanes, pointers[0])
				w.f.Advance(2*w.lanes, pointers[1])
			})
		})
	}
	convert("FromWide", "z []uint32, x []uint64", "z", "x", func(z ir.Address, x [2]ir.Address) {
		low, high := u.Deinterleave(u.Load(x[0]), u.Load(x[1]))
		weigh := func(piece vector.V, i int) arith.Elem {
			return w.a.Mul(w.a.Enter(piece), w.factor(arith.PieceWeights.At(w.constants).Words(2*i)))
		}
		w.store(z, w.a.Add(weigh(low, 0), weigh(high, 1)), 1)
	})
	convert("ToWide", "z []uint64, x []uint32", "x", "z", func(x ir.Address, z [2]ir.Address) {
		first, second := u.Interleave(u.Load(x), u.Literal(0))
		u.Store(z[0], first)
		u.Store(z[1], second)
	})
	w.addTo("conversions", "Conversions")
}
