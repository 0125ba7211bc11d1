package kernel

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Shape is a way to multiply integers: coefficients of Width limbs, modulo
// Primes primes of PrimeBits bits.
type Shape struct{ Width, Primes, PrimeBits int }

// The layout of the buffers and tables that reconstruction works on.
const (
	// MaxSegment is the most coefficients that are recovered at a time, and
	// DigitPitch the distance between their rows of digits, with margins.
	MaxSegment = 512
	DigitPitch = MaxSegment + 40
	// PartBits is the size of the parts that a digit is cut into. A part times
	// 32 bits of a weight leaves room to sum 2^7 such products.
	PartBits = 25
	// MaxParts and WeightColumns are the dimensions of a digit's weights.
	MaxParts      = 3
	WeightColumns = 12
)

func (w *writer) reconstruction() {
	var digits, spreads []string
	for _, shape := range w.Shapes {
		for i := len(digits); i < shape.Primes; i++ {
			digits = append(digits, w.digit(i))
		}
		spreads = append(spreads, fmt.Sprint(shape.Width, ": ", w.spread(shape)))
	}
	w.field("digit", "[]digitKernel{\n"+strings.Join(digits, ",\n")+",\n}")
	w.field("spread", "[...]spreadKernel{"+strings.Join(spreads, ", ")+"}")
}

// digit writes the step of Garner's algorithm that finds digit i.
func (w *writer) digit(i int) string {
	return w.define(Packing, fmt.Sprint("digit", i), "digits, residues []uint64, factors *garnerFactors", func() {
		factors := ir.At(w.f.Param("factors"))
		w.each(w.f.Len("residues"), w.params("digits", "residues"), func(at []ir.Address) {
			w.prefetch(at[1].Words(MaxSegment))
			sum := w.a.Mul(w.load(at[1], w.traits.Inverse), w.twiddle(factors.Words(2*i)))
			for j := range i {
				// An earlier digit is below its own prime, which is less than this one.
				earlier := w.a.Enter(w.u.Load(at[0].Words(j * DigitPitch)))
				sum = w.a.Add(sum, w.a.Mul(earlier, w.twiddle(factors.Words(2*j))))
			}
			w.u.Store(at[0].Words(i*DigitPitch), w.a.Canonical(sum))
		})
	})
}

// spread writes the kernel that turns digits into limbs. It sums the products
// of digits and their weights in columns 32 bits apart, each coefficient's own
// together with those that the two before it reach into. Even and odd columns
// then make two integers, the odd one by being stored half a limb further on.
func (w *writer) spread(shape Shape) string {
	const params = "even, odd, digits []uint64, weights *digitWeights"
	return w.define(Packing, fmt.Sprint("spread", shape.Width), params, func() {
		out, digits, weights := w.params("even", "odd"), w.f.Param("digits"), ir.At(w.f.Param("weights"))
		w.f.Loop(w.f.Len("even"), shape.Width*w.lanes, func() {
			columns := w.columnSums(shape, ir.At(digits), weights)
			for parity, array := range out {
				to := ir.At(array)
				to.Offset += 4 * parity
				if shape.Width == 1 {
					w.u.Store(to, columns[parity])
					continue
				}
				first, second := w.u.Interleave(columns[parity], columns[parity+2])
				w.u.Store(to, first)
				w.u.Store(to.Words(w.lanes), second)
			}
			w.f.Advance(shape.Width*w.lanes, out...)
			w.f.Advance(w.lanes, digits)
		})
	})
}

// columnSums takes digits to start two coefficients before the first.
func (w *writer) columnSums(shape Shape, digits, weights ir.Address) []vector.V {
	c := columns{w, shape, digits, weights, make([]vector.V, 2*shape.Width), make([]int, 2*shape.Width)}
	if w.traits.WordBits == 52 {
		c.addWholeDigits(w.u.(vector.IFMAUnit))
	} else {
		c.addParts()
	}
	return c.sums
}

// columns are the sums for one vector of coefficients.
type columns struct {
	*writer
	shape           Shape
	digits, weights ir.Address
	sums            []vector.V
	terms           []int
}

// reach returns the sum that a coefficient's column falls in, and digit i of the
// coefficient that reaches that far.
func (c columns) reach(i, column int) (slot int, digit vector.V) {
	back, slot := column/len(c.sums), column%len(c.sums)
	if c.terms[slot]++; back > 2 || c.terms[slot] > 1<<(32-PartBits) {
		panic("kernel: a column of the reconstruction overflows")
	}
	return slot, c.u.Load(c.digits.Words(i*DigitPitch + 2 - back))
}

// eachWeight calls f with each 32 bits of the weight of one part of digit i.
func (c columns) eachWeight(i, part int, f func(column int, weight vector.V)) {
	for column := 0; 32*column < max(i*c.shape.PrimeBits, 1)+part*PartBits; column++ {
		f(column, c.u.Broadcast(c.weights.Words((i*MaxParts+part)*WeightColumns+column)))
	}
}

func (c columns) addParts() {
	for i := range c.shape.Primes {
		for part := 0; part*PartBits < c.shape.PrimeBits; part++ {
			c.eachWeight(i, part, func(column int, weight vector.V) {
				slot, digit := c.reach(i, column)
				c.sums[slot] = c.u.MulAdd32(c.sums[slot], c.part(digit, part, c.shape.PrimeBits), c.u.Low(weight))
			})
		}
	}
}

// addWholeDigits needs no parts. The high half of each product starts 20 bits
// into the next column, and both halves stay below 2^52 there.
func (c columns) addWholeDigits(u vector.IFMAUnit) {
	highs := make([]vector.V, len(c.sums))
	_, c.sums[0] = c.reach(0, 0)
	for i := 1; i < c.shape.Primes; i++ {
		c.eachWeight(i, 0, func(column int, weight vector.V) {
			slot, digit := c.reach(i, column)
			c.sums[slot] = u.MulAddLow52(c.sums[slot], digit, weight)
			if (i+1)*c.shape.PrimeBits > 32*column+52 {
				slot, digit = c.reach(i, column+1)
				highs[slot] = u.MulAddHigh52(highs[slot], digit, weight)
			}
		})
	}
	for slot, high := range highs {
		c.sums[slot] = u.Add(c.sums[slot], u.ShiftLeft(high, 52-32))
	}
}

// part returns the i-th PartBits of a digit, as a 32-bit factor.
func (w *writer) part(digit vector.V, i, digitBits int) vector.V {
	if i > 0 {
		digit = w.u.ShiftRight(digit, i*PartBits)
	}
	if (i+1)*PartBits < digitBits {
		digit = w.u.And(digit, w.u.Literal(1<<PartBits-1))
	}
	return w.u.Low(digit)
}
