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

// weigh returns piece * 2^(i*PieceBits).
func (w *writer) weigh(piece vector.V, i int) arith.Elem {
	return w.a.Mul(w.a.Enter(piece), w.twiddle(arith.PieceWeights.At(w.constants).Words(2*i)))
}

func (w *writer) packing() {
	w.field("Pack", fmt.Sprintf("[...]packKernel{1: %s, 2: %s}", w.pack(1), w.pack(2)))
}

func (w *writer) pack(width int) string {
	return w.define(fmt.Sprint("Pack", width), "dst, src []uint64, ahead int", func() {
		dst, src, step := w.f.Param("dst"), w.f.Param("src"), w.stepVectors()*w.lanes
		ahead := w.f.Param("ahead")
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
				pieces := w.pieces(limbs...)
				sum := w.a.Enter(pieces[0])
				for j := 1; j < len(pieces); j++ {
					sum = w.a.Add(sum, w.weigh(pieces[j], j))
				}
				w.store(ir.At(dst).Words(i), sum, w.traits.Forward)
			}
			w.f.Advance(step, dst)
			w.f.Advance(step*width, src)
		})
	})
}
