package kernel

import (
	"fmt"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// PieceBits is the size of the pieces that a coefficient is reduced in: three
// cover two limbs, and every arithmetic takes one.
const PieceBits = 43

// pieces cuts an integer of one or two limbs, lowest piece first.
func (w *writer) pieces(limbs ...vector.V) []vector.V {
	u, mask := w.u, w.u.Literal(1<<PieceBits-1)
	first, rest := u.And(limbs[0], mask), u.ShiftRight(limbs[0], PieceBits)
	if len(limbs) == 1 {
		return []vector.V{first, rest}
	}
	second := u.And(u.Or(rest, u.ShiftLeft(limbs[1], 64-PieceBits)), mask)
	return []vector.V{first, second, u.ShiftRight(limbs[1], 2*PieceBits-64)}
}

// pieceWeight returns 2^(i*PieceBits).
func (w *writer) pieceWeight(i int) arith.Twiddle {
	return w.twiddle(arith.PieceWeights.At(w.constants).Words(2 * i))
}

// residue reduces an integer of one or two limbs.
func (w *writer) residue(limbs []vector.V) arith.Elem {
	if a, ok := w.a.(arith.WordReducer); ok && len(limbs) == 1 {
		return a.ReduceWord(limbs[0])
	}
	pieces := w.pieces(limbs...)
	var terms []arith.Elem
	var weights []arith.Twiddle
	for i := 1; i < len(pieces); i++ {
		terms, weights = append(terms, w.a.Enter(pieces[i])), append(weights, w.pieceWeight(i))
	}
	return w.a.Add(w.a.Enter(pieces[0]), arith.WeightedSum(w.a, terms, weights))
}

func (w *writer) packing() {
	w.field("Pack", fmt.Sprintf("[...]packKernel{1: %s, 2: %s}", w.pack(1), w.pack(2)))
}

func (w *writer) pack(width int) string {
	return w.define(fmt.Sprint("Pack", width), "dst, mirror, src []uint64, ahead int", func() {
		dst, src, step := w.f.Param("dst"), w.f.Param("src"), w.stepVectors()*w.lanes
		mirror, ahead := w.f.Param("mirror"), w.f.Param("ahead")
		w.f.Loop(w.f.Len("dst"), step, func() {
			for i := 0; i < step; i += w.lanes {
				from := ir.At(src).Words(i * width)
				limbs := []vector.V{w.u.Load(from)}
				w.prefetch(from.Plus(ahead, 3))
				if width == 2 {
					w.prefetch(from.Words(w.lanes).Plus(ahead, 3))
					low, high := w.u.Deinterleave(limbs[0], w.u.Load(from.Words(w.lanes)))
					limbs = []vector.V{low, high}
				}
				residue := w.a.Fit(w.residue(limbs), w.traits.Forward).V
				w.u.Store(ir.At(dst).Words(i), residue)
				w.u.Store(ir.At(mirror).Words(i), residue)
			}
			w.f.Advance(step, dst, mirror)
			w.f.Advance(step*width, src)
		})
	})
}
