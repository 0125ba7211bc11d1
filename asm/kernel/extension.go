package kernel

import (
	"fmt"
	"math"
	"strings"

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
	// Otherwise doubles do, for primes below 2^50.
	Radix, Narrow Radix
}

// combineVectors is how many vectors of sums are under way at once. Their eight
// columns hide the latency of a multiplier.
const combineVectors = 4

// floatPieceBits has the size of the pieces that a sum of one, two or more rows of doubles takes.
var floatPieceBits = [...]int{50, 50, 50, 49, 48, 48, 47, 47}

const combineParams = "z, pieces, weights []uint64, stride int, start arith.Twiddle"

// Extension writes an extend.Kernels for each set. They are on one unit.
func Extension(p *Package, u vector.Unit, sets ...ExtensionSet) {
	w := Set{Arithmetic: arith.Float50Elements}.writer(p, u)
	w.traits.Name = "extend"
	cut := w.cut("Cut", func(x vector.V) vector.V { return x })
	for _, s := range sets {
		w.fields.Reset()
		bits := s.Radix(u, ir.Address{}).Bits
		w.field("RadixBits", bits)
		w.field("Step", combineVectors*w.lanes)
		w.field("Cut", cut)
		w.field("Combine", w.combine(fmt.Sprint("Combine", bits), s.Radix))
		if s.Narrow != nil {
			w.field("CombineNarrow", w.combine(fmt.Sprint("CombineNarrow", bits), s.Narrow))
		} else {
			w.floatExtension()
		}
		w.list("vectorKernels", "Kernels", s.ISA)
	}
}

func (w *writer) floatExtension() {
	w.field("CutFloats", w.cut("CutFloats", w.u.ToFloat))
	var list strings.Builder
	for i, bits := range floatPieceBits {
		fmt.Fprintf(&list, "{%d, %s},\n", bits, w.combineFloats(i+1, bits))
	}
	w.field("CombineFloats", "[]floatKernel{\n"+list.String()+"}")
}

func (w *writer) cut(role string, convert func(vector.V) vector.V) string {
	return w.function(w.traits.Name, role, "z, x []uint64, factors *piece", func() {
		u, piece := w.u.(vector.BarrettUnit), ir.At(w.f.Param("factors"))
		w.each(w.f.Len("z"), w.params("z", "x"), func(at []ir.Address) {
			shifted := u.ShiftRightBy(u.Load(at[1]), u.Broadcast(piece))
			u.Store(at[0], convert(u.And(shifted, u.Broadcast(piece.Words(1)))))
		})
	})
}

func (w *writer) combine(role string, radix Radix) string {
	return w.define(role, combineParams, func() {
		u, f, r, step := w.u, w.f, radix(w.u, w.constants), combineVectors*w.lanes
		z, pieces, stride, start := f.Param("z"), f.Param("pieces"), f.Param("stride"), ir.At(f.Param("start"))
		f.WithTotals(2*combineVectors, func(totals []ir.Total) {
			f.Loop(f.Len("z"), step, func() {
				for i, total := range totals {
					total.Set(u.Broadcast(start.Words(i % 2)))
				}
				row, weight := f.Pointer(ir.At(pieces)), f.Param("weights")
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
				f.Advance(step, z, pieces)
			})
		})
	})
}

// combineFloats has no loop over the rows, as each step of a sum in doubles reads
// the one before twice.
func (w *writer) combineFloats(rows, bits int) string {
	return w.define(fmt.Sprint("CombineFloats", rows), combineParams, func() {
		f, step := w.f, combineVectors*w.lanes
		z, stride, weights, start := f.Param("z"), f.Param("stride"), ir.At(f.Param("weights")), ir.At(f.Param("start"))
		// A pointer reaches its own row and the next.
		pairs := []ir.Scalar{f.Param("pieces")}
		for len(pairs) < (rows+1)/2 {
			pairs = append(pairs, f.Pointer(ir.At(pairs[len(pairs)-1]).Plus(stride, 3)))
			f.Set(pairs[len(pairs)-1], ir.At(pairs[len(pairs)-1]).Plus(stride, 3))
		}
		f.Stagger(ir.Stagger{Lag: 0.15, Reserve: 6})
		signed := func(at ir.Address) arith.Elem { return arith.Elem{V: w.u.Broadcast(at), Bound: 0.5} }
		f.Loop(f.Len("z"), step, func() {
			for column := 0; column < step; column += w.lanes {
				x, factors := make([]arith.Elem, rows), make([]arith.Elem, rows)
				for row := range x {
					at := ir.At(pairs[row/2]).Words(column)
					if row%2 == 1 {
						at = at.Plus(stride, 3)
					}
					x[row], factors[row] = w.load(at, math.Ldexp(1, bits-50)), signed(weights.Words(row))
				}
				sum := w.a.Add(x[0], signed(start))
				if rows > 1 {
					sum = w.a.Add(sum, w.a.(arith.Dotter).Dot(x[1:], factors[1:]))
				}
				w.u.Store(ir.At(z).Words(column), w.a.Canonical(sum))
			}
			f.Advance(step, z)
			f.Advance(step, pairs...)
		})
	})
}
