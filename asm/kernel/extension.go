package kernel

import (
	"fmt"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Radix is one of the constructors of an arith.Radix.
type Radix func(u vector.Unit, constants ir.Address) arith.Radix

// An ExtensionSet is a table of the kernels that extend a basis.
type ExtensionSet struct {
	ISA string
	// Narrow, unless it is nil, takes over from Radix for primes below the radix.
	Radix, Narrow Radix
}

// combineVectors is how many vectors of sums are under way at once. Their eight
// columns hide the latency of a multiplier.
const combineVectors = 4

// Extension writes an extend.Kernels for each set. They are on one unit.
func Extension(p *Package, u vector.Unit, sets ...ExtensionSet) {
	w := Set{Arithmetic: arith.Shoup62}.writer(p, u)
	w.traits.Name = "extend"
	share, cut := w.share(), w.cut()
	for _, s := range sets {
		w.fields.Reset()
		bits := s.Radix(u, ir.Address{}).Bits
		w.field("RadixBits", bits)
		w.field("Step", combineVectors*w.lanes)
		w.field("Share", share)
		w.field("Cut", cut)
		combine := w.combine(fmt.Sprint("Combine", bits), s.Radix)
		if w.field("Combine", combine); s.Narrow != nil {
			combine = w.combine(fmt.Sprint("CombineNarrow", bits), s.Narrow)
		}
		w.field("CombineNarrow", combine)
		w.list("vectorKernels", "Kernels", s.ISA)
	}
}

// The words of an extend.source.
const (
	sourceScale = 2 * iota
	sourceReciprocal
	sourceCut
)

func (w *writer) share() string {
	return w.define("Share", "y, fraction, whole, x []uint64, factors *source", func() {
		u, factors := w.u, ir.At(w.f.Param("factors"))
		w.each(w.f.Len("y"), w.params("y", "fraction", "whole", "x"), func(at []ir.Address) {
			y := w.a.Canonical(w.a.Mul(w.a.Enter(u.Load(at[3])), w.twiddle(factors.Words(sourceScale))))
			u.Store(at[0], y)
			high, low := u.Broadcast(factors.Words(sourceReciprocal)), u.Broadcast(factors.Words(sourceReciprocal+1))
			part := u.Add(u.DotLow([]vector.V{high}, []vector.V{y}), arith.MulHigh(u, y, low))
			half := u.Literal(1 << 62)
			sum := u.Add(u.Add(u.Load(at[1]), half), part)
			u.Store(at[1], u.Sub(u.And(sum, u.Literal(1<<63-1)), half))
			u.Store(at[2], u.Add(u.Load(at[2]), u.ShiftRight(sum, 63)))
		})
	})
}

func (w *writer) cut() string {
	return w.function(w.traits.Name, "Cut", "low, high []uint64, factors *source", func() {
		u, cut := w.u.(vector.BarrettUnit), ir.At(w.f.Param("factors")).Words(sourceCut)
		w.each(w.f.Len("low"), w.params("low", "high"), func(at []ir.Address) {
			x := u.Load(at[0])
			high := u.ShiftRightBy(x, u.Broadcast(cut))
			u.Store(at[1], high)
			u.Store(at[0], u.And(x, u.Broadcast(cut.Words(1))))
		})
	})
}

func (w *writer) combine(role string, radix Radix) string {
	return w.define(role, "z, digits, weights []uint64, stride int", func() {
		u, f, r, step := w.u, w.f, radix(w.u, w.constants), combineVectors*w.lanes
		z, digits, stride := f.Param("z"), f.Param("digits"), f.Param("stride")
		f.WithTotals(2*combineVectors, func(totals []ir.Total) {
			f.Loop(f.Len("z"), step, func() {
				for _, total := range totals {
					total.Set(u.Literal(0))
				}
				row, weight := f.Pointer(ir.At(digits)), f.Param("weights")
				f.Loop(f.Len("weights"), 1, func() {
					for i := range combineVectors {
						low, highs := r.Terms(u.Load(ir.At(row).Words(i*w.lanes)), u.Broadcast(ir.At(weight)))
						totals[2*i].Add(low)
						for _, high := range highs {
							totals[2*i+1].Add(high)
						}
					}
					f.Set(row, ir.At(row).Plus(stride, 3))
					f.Advance(1, weight)
				})
				for i := range combineVectors {
					u.Store(ir.At(z).Words(i*w.lanes), r.Residue(r.Divide(totals[2*i].Get(), totals[2*i+1].Get())))
				}
				f.Advance(step, z, digits)
			})
		})
	})
}
