package kernel

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/cplx"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A ComplexSet is the kernels of the complex transform on one instruction set.
// Package fft describes them, and the cells that they work on.
type ComplexSet struct {
	// TailRadix is that of the pass that makes each lane a node of its own.
	TailRadix int
}

const (
	planes = 4 // digits to a limb
	// A first pass has a radix of up to maxFirstRadix, and any pass of up to maxRadix.
	maxFirstRadix, maxRadix = 7, 8
)

// A complexWriter writes an fft.Kernels.
type complexWriter struct {
	table
	ComplexSet
	unit vector.ComplexUnit
}

// Write writes the table, for back ends that include isa.
func (s ComplexSet) Write(p *Package, u vector.Unit, isa string) {
	w := complexWriter{newTable(p, u), s, u.(vector.ComplexUnit)}
	w.field("lanes", w.lanes)
	w.field("tailRadix", s.TailRadix)
	w.field("radix", maxRadix)
	var passes, firsts strings.Builder
	for radix := 2; radix <= maxRadix; radix++ {
		fmt.Fprintf(&passes, "%d: %s,\n", radix, w.passes(fmt.Sprint(radix), radix, false))
		if radix <= maxFirstRadix {
			fmt.Fprintf(&firsts, "%d: %s,\n", radix, w.firstPasses(radix))
		}
	}
	w.field("passes", "[...]pass{\n"+passes.String()+"}")
	w.field("tail", "pass"+w.passes("Tail", s.TailRadix, true))
	w.field("first", "[...]firstPass{\n"+firsts.String()+"}")
	w.multiplies()
	w.conversions()
	w.list("vectorKernels", "Kernels", isa)
}

func (w complexWriter) define(role string, params ir.Signature, body func()) string {
	return w.function(strings.ToLower(role[:1]), role[1:], params, body)
}

func (w complexWriter) cellWords() int { return 2 * planes * w.lanes }

// plane returns the address of the k-th vector of points from a on.
func (w complexWriter) plane(a ir.Address, k int) ir.Address { return a.Words(2 * k * w.lanes) }

func (w complexWriter) load(at ir.Address) cplx.Number {
	return cplx.Number{Re: w.u.Load(at), Im: w.u.Load(at.Words(w.lanes))}
}

func (w complexWriter) store(at ir.Address, x cplx.Number) {
	w.u.Store(at, x.Re)
	w.u.Store(at.Words(w.lanes), x.Im)
}

// twiddles loads n of them from a table: for each lane its own, or one for all.
func (w complexWriter) twiddles(table ir.Scalar, n int, perLane bool) []cplx.Twiddle {
	load, words := w.u.Broadcast, 1
	if perLane {
		load, words = w.unit.Constant, w.lanes
	}
	list := make([]cplx.Twiddle, n)
	for i := range list {
		list[i].Re, list[i].Im = load(ir.At(table).Words(2*i*words)), load(ir.At(table).Words((2*i+1)*words))
	}
	return list
}

// strides addresses rows that lie a stride apart, by the stride's odd multiples.
type strides []ir.Scalar

// strides takes over a scalar that holds the stride in bytes.
func (w complexWriter) strides(stride ir.Scalar, rows int) strides {
	s := strides{stride}
	for odd := 3; odd < rows; odd += 2 {
		s = append(s, w.f.Pointer(ir.At(s[len(s)-1]).Plus(stride, 1)))
	}
	return s
}

func (s strides) row(base ir.Scalar, i int) ir.Address {
	if i == 0 {
		return ir.At(base)
	}
	shift := 0
	for ; i%2 == 0; i /= 2 {
		shift++
	}
	return ir.At(base).Plus(s[i/2], shift)
}

// skip moves a pointer on by that many rows.
func (w complexWriter) skip(pointer ir.Scalar, s strides, rows int) {
	if rows%2 == 1 {
		w.f.Set(pointer, s.row(pointer, 1))
	}
	w.f.Set(pointer, s.row(pointer, rows&^1))
}

// passes writes a forward and an inverse pass, and returns them as an fft.pass.
func (w complexWriter) passes(name string, radix int, isTail bool) string {
	// A tail's results are ordered so that opposite roots are neighbours.
	place := func(j int) int {
		if isTail {
			return j%(radix/2)*2 + j/(radix/2)
		}
		return j
	}
	var forwardError, inverseError float64
	forward := w.pass("Forward"+name, radix, isTail, func(x []cplx.Number, tw []cplx.Twiddle) {
		if isTail {
			w.transpose(x, false)
		}
		var y []cplx.Number
		y, forwardError = cplx.Forward(w.u, x, tw)
		for j := range y {
			x[place(j)] = y[j]
		}
	})
	inverse := w.pass("Inverse"+name, radix, isTail, func(x []cplx.Number, tw []cplx.Twiddle) {
		y := make([]cplx.Number, radix)
		for j := range y {
			y[j] = x[place(j)]
		}
		y, inverseError = cplx.Inverse(w.u, y, tw)
		if copy(x, y); isTail {
			w.transpose(x, true)
		}
	})
	return fmt.Sprintf("{%s, %s, %v, %v}", forward, inverse, forwardError, inverseError)
}

// transpose takes vectors that hold one node after another to vectors that have a
// node in each lane, or back.
func (w complexWriter) transpose(x []cplx.Number, back bool) {
	tiles, result := len(x)/w.lanes, make([]cplx.Number, len(x))
	for tile := range tiles {
		from, to := func(i int) int { return i*tiles + tile }, func(i int) int { return tile*w.lanes + i }
		if back {
			from, to = to, from
		}
		var re, im []vector.V
		for i := range w.lanes {
			re, im = append(re, x[from(i)].Re), append(im, x[from(i)].Im)
		}
		re, im = w.unit.Transpose(re), w.unit.Transpose(im)
		for i := range w.lanes {
			result[to(i)] = cplx.Number{Re: re[i], Im: im[i]}
		}
	}
	copy(x, result)
}

// pass writes a kernel that runs a butterfly, in place, down the columns of each node.
func (w complexWriter) pass(role string, radix int, perLane bool, butterfly func([]cplx.Number, []cplx.Twiddle)) string {
	return w.define(role, "a []uint64, stride, count, nodes int, w []uint64", func() {
		node, count, table := w.f.Param("a"), w.f.Param("count"), w.f.Param("w")
		rows := w.strides(w.f.Shift(w.f.Param("stride"), 3), radix)
		w.f.Loop(w.f.Param("nodes"), 1, func() {
			column := w.f.Shifted(node, 0)
			w.f.Loop(w.f.Shifted(count, 0), 2*w.lanes, func() {
				x := make([]cplx.Number, radix)
				for i := range x {
					x[i] = w.load(rows.row(column, i))
				}
				butterfly(x, w.twiddles(table, radix-1, perLane))
				for i := range x {
					w.store(rows.row(column, i), x[i])
				}
				w.f.Advance(2*w.lanes, column)
			})
			w.skip(node, rows, radix)
			if perLane {
				w.f.Advance(2*(radix-1)*w.lanes, table)
			} else {
				w.f.Advance(2*(radix-1), table)
			}
		})
	})
}

// multiplies writes the kernels that multiply cells.
func (w complexWriter) multiplies() {
	var bound string
	w.field("multiply", w.define("Multiply", "a, b, w []uint64", func() {
		bound = w.multiply(w.params("a", "b"), func(at []ir.Address, x cplx.Number) { w.store(at[0], x) })
	}))
	w.field("multiplyAdd", w.define("MultiplyAdd", "z, a, b, c, w []uint64, factor *float64", func() {
		factor := ir.At(w.f.Param("factor"))
		w.multiply(w.params("a", "b", "c", "z"), func(at []ir.Address, x cplx.Number) {
			c, factor := w.load(at[2]), w.u.Broadcast(factor)
			w.store(at[3], cplx.Number{Re: w.u.FloatMulAdd(c.Re, factor, x.Re), Im: w.u.FloatMulAdd(c.Im, factor, x.Im)})
		})
	}))
	w.field("multiplyError", bound)
}

// multiply loops over the cells of some arrays, two at a time, and multiplies those of the
// first two. It gives finish each plane of a product, and that plane's address in every
// array. It returns the expression of the error.
func (w complexWriter) multiply(arrays []ir.Scalar, finish func(at []ir.Address, x cplx.Number)) string {
	var forwardError, productError, inverseError float64
	table := w.f.Param("w")
	w.f.Loop(w.f.Len("a"), 2*w.cellWords(), func() {
		for cell := range 2 {
			tw := w.twiddles(table, 1, true)
			tw[0].Turned = cell == 1
			at := func(k int) (planeOf []ir.Address) {
				for _, array := range arrays {
					planeOf = append(planeOf, w.plane(ir.At(array), cell*planes+k))
				}
				return planeOf
			}
			var pairs [2][2][]cplx.Number // by operand, and by the sign of X^2
			for array := range pairs {
				for k := range 2 {
					var y []cplx.Number
					y, forwardError = cplx.Forward(w.u, []cplx.Number{w.load(at(k)[array]), w.load(at(k + 2)[array])}, tw)
					pairs[array][0], pairs[array][1] = append(pairs[array][0], y[0]), append(pairs[array][1], y[1])
				}
			}
			var z [2][]cplx.Number
			for sign := range z {
				z[sign], productError = cplx.MulPairs(w.u, pairs[0][sign], pairs[1][sign], tw[0], sign == 1)
			}
			for k := range 2 {
				var x []cplx.Number
				x, inverseError = cplx.Inverse(w.u, []cplx.Number{z[0][k], z[1][k]}, tw)
				finish(at(k), x[0])
				finish(at(k+2), x[1])
			}
		}
		w.f.Advance(2*w.cellWords(), arrays...)
		w.f.Advance(2*w.lanes, table)
	})
	return fmt.Sprintf("2*%v + %v + %v", forwardError, productError, inverseError)
}
