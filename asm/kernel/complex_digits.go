package kernel

import (
	"fmt"
	"math"

	"github.com/ntt/ntt/asm/cplx"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// This file has the kernels between limbs or coefficients and complex points.

const (
	digitBytes = 2
	// rounder, when added, rounds a number below 2^51 in magnitude to an integer,
	// which is then in the low bits.
	rounder = 3 << 51
)

func (w complexWriter) float(x float64) vector.V { return w.u.Literal(math.Float64bits(x)) }

// digit returns the balanced digits that lie two bytes past an address: each as a
// signed number, plus the top bit of the one before. That bit becomes a fraction of
// just over a half, and an addition rounds it.
func (w complexWriter) digit(before ir.Address) vector.V {
	const base = 1 << 36 // whose last place is 2^-16
	biased := w.unit.MaskAndFlip(w.u.Load(before), w.u.Literal(0xffff8000), w.u.Literal(math.Float64bits(base)|1<<31|1))
	return w.u.FloatSub(w.u.FloatAdd(biased, w.float(1<<52)), w.float(1<<52+base+1<<15))
}

// firstPasses writes the passes from limbs, and returns them as an fft.firstPass.
func (w complexWriter) firstPasses(radix int) string {
	short, shortError := w.firstPass("FirstShort", radix, false)
	long, longError := w.firstPass("FirstLong", radix, true)
	return fmt.Sprintf("{%s, %s, %v, %v}", short, long, shortError, longError)
}

func (w complexWriter) firstPass(role string, radix int, imaginary bool) (name string, bound float64) {
	name = w.define(fmt.Sprint(role, radix), "a, limbs []uint64, stride, count int, w []uint64", func() {
		cell, table, limbs := w.f.Param("a"), w.f.Param("w"), w.params("limbs")
		limbRows := w.strides(w.f.Shift(w.f.Param("stride"), 3), radix)
		rows := w.strides(w.f.Shifted(limbRows[0], 3), radix)
		if imaginary {
			limbs = append(limbs, w.f.Shifted(limbs[0], 0))
			w.skip(limbs[1], limbRows, radix)
		}
		moveOn := func(bytes int) {
			for _, pointer := range limbs {
				w.f.Set(pointer, ir.Address{Base: pointer, Offset: bytes})
			}
		}
		moveOn(8 - digitBytes)
		w.f.Loop(w.f.Param("count"), w.lanes, func() {
			w.f.Repeat(planes, func() {
				x := make([]cplx.Number, radix)
				for i := range x {
					if x[i].Re = w.digit(limbRows.row(limbs[0], i)); imaginary {
						x[i].Im = w.digit(limbRows.row(limbs[1], i))
					}
				}
				x, bound = cplx.Forward(w.u, x, w.twiddles(table, radix-1, false))
				for i := range x {
					w.store(rows.row(cell, i), x[i])
				}
				w.f.Advance(2*w.lanes, cell)
				moveOn(digitBytes)
			})
			moveOn(8*w.lanes - planes*digitBytes)
		})
	})
	return name, bound
}

func (w complexWriter) conversions() {
	for _, k := range []struct {
		role   string
		params ir.Signature
		body   func()
	}{
		{"columns", "even, odd, a []uint64, half int, c []uint64", w.columns},
		{"squares", "sums, limbs []uint64", w.squares},
		{"halve", "z []uint64", w.halve},
		{"fromCoefficients", "a, x, c []uint64", w.fromCoefficients},
		{"toCoefficients", "z, a, c []uint64", w.toCoefficients},
	} {
		w.field(k.role, w.define(k.role, k.params, k.body))
	}
}

// columns rounds each two neighbouring points, and joins them in a word.
func (w complexWriter) columns() {
	// The bits of the two rounders, so joined, must come to the bias of a column.
	const bias = 1<<63 - 1<<31
	low := math.Float64bits(rounder)
	high := low + (bias-low)>>16
	out, cell, scale := w.params("even", "odd"), w.f.Param("a"), ir.At(w.f.Param("c"))
	half := w.f.Param("half")
	w.f.Loop(w.f.Len("a"), w.cellWords(), func() {
		for part := range 2 {
			round := func(k int, rounder uint64) vector.V {
				x := w.u.Load(w.plane(ir.At(cell), k).Words(part * w.lanes))
				return w.u.FloatMulAdd(x, w.u.Broadcast(scale), w.u.Literal(rounder))
			}
			for parity, array := range out {
				to := ir.Address{Base: array, Offset: 4 * parity}
				if part == 1 {
					to = to.Plus(half, 3)
				}
				w.u.Store(to, w.u.Add(round(2*parity, low), w.u.ShiftLeft(round(2*parity+1, high), 16)))
			}
		}
		w.f.Advance(w.cellWords(), cell)
		w.f.Advance(w.lanes, out...)
	})
}

// squares takes each digit with what lies below it, as a signed half of a word.
func (w complexWriter) squares() {
	u, sums, limbs := w.u, ir.At(w.f.Param("sums")), w.f.Param("limbs")
	w.f.Loop(w.f.Len("limbs"), planes*w.lanes, func() {
		var total vector.V
		for i := range planes {
			limb := u.Load(ir.At(limbs).Words(i * w.lanes))
			for _, x := range []vector.V{limb, u.ShiftLeft(limb, 16)} {
				pair := u.ShiftRight(u.MulAddSigned32(u.MulAddSigned32(nil, u.Low(x), u.Low(x)), u.High(x), u.High(x)), 32)
				if total != nil {
					pair = u.Add(total, pair)
				}
				total = pair
			}
		}
		u.Store(sums, u.Add(u.Load(sums), total))
		w.f.Advance(planes*w.lanes, limbs)
	})
}

func (w complexWriter) halve() {
	z := w.f.Param("z")
	w.f.Loop(w.f.Len("z"), w.lanes, func() {
		w.u.Store(ir.At(z), w.u.Or(w.u.ShiftRight(w.u.Load(ir.At(z)), 1), w.u.ShiftLeft(w.u.Load(ir.At(z).Words(1)), 63)))
		w.f.Advance(w.lanes, z)
	})
}

// The words of c, in the kernels of polynomials.
const (
	scaleWord = iota
	modulusWord
	floatModulusWord
	inverseWord
)

// nearest returns x*factor, rounded to an integer.
func (w complexWriter) nearest(x, factor vector.V) vector.V {
	return w.u.FloatSub(w.u.FloatMulAdd(x, factor, w.float(rounder)), w.float(rounder))
}

// centre returns the residue of an integer that is about nearest to zero.
func (w complexWriter) centre(x vector.V, c ir.Address) vector.V {
	return w.u.FloatSubMul(x, w.nearest(x, w.u.Broadcast(c.Words(inverseWord))), w.u.Broadcast(c.Words(floatModulusWord)))
}

func (w complexWriter) fromCoefficients() {
	cell, x, c := w.f.Param("a"), w.f.Param("x"), ir.At(w.f.Param("c"))
	w.f.Loop(w.f.Len("x"), planes*w.lanes, func() {
		var v [planes]vector.V
		for i := range v {
			v[i] = w.u.Load(ir.At(x).Words(i * w.lanes))
		}
		v[0], v[1] = w.u.Deinterleave(v[0], v[1])
		v[2], v[3] = w.u.Deinterleave(v[2], v[3])
		v[0], v[2] = w.u.Deinterleave(v[0], v[2])
		v[1], v[3] = w.u.Deinterleave(v[1], v[3])
		for k := range v {
			w.u.Store(w.plane(ir.At(cell), k), w.centre(w.u.ToFloat(v[k]), c))
		}
		w.f.Advance(w.cellWords(), cell)
		w.f.Advance(planes*w.lanes, x)
	})
}

func (w complexWriter) toCoefficients() {
	u, z, cell, c := w.u, w.f.Param("z"), w.f.Param("a"), ir.At(w.f.Param("c"))
	w.f.Loop(w.f.Len("z"), planes*w.lanes, func() {
		var v [planes]vector.V
		for k := range v {
			signed := u.ToInt(w.centre(w.nearest(u.Load(w.plane(ir.At(cell), k)), u.Broadcast(c.Words(scaleWord))), c))
			v[k] = u.NonNegative(signed, u.Add(signed, u.Broadcast(c.Words(modulusWord))))
		}
		v[0], v[2] = u.Interleave(v[0], v[2])
		v[1], v[3] = u.Interleave(v[1], v[3])
		v[0], v[1] = u.Interleave(v[0], v[1])
		v[2], v[3] = u.Interleave(v[2], v[3])
		for i := range v {
			u.Store(ir.At(z).Words(i*w.lanes), v[i])
		}
		w.f.Advance(w.cellWords(), cell)
		w.f.Advance(planes*w.lanes, z)
	})
}
