package kernel

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Packing is a way to multiply integers: coefficients of Width limbs, modulo
// Primes primes of PrimeBits bits.
type Packing struct{ Width, Primes, PrimeBits int }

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

func (w *writer) reconstruction(packings []Packing) {
	var digits, recombines []string
	for _, packing := range packings {
		for i := len(digits); i < packing.Primes; i++ {
			digits = append(digits, w.digit(i))
		}
		recombines = append(recombines, fmt.Sprint(packing.Width, ": ", w.recombine(packing)))
	}
	w.field("Digit", "[]digitKernel{\n"+strings.Join(digits, ",\n")+",\n}")
	w.field("Recombine", "[...]recombineKernel{"+strings.Join(recombines, ", ")+"}")
}

// digit writes the step of Garner's algorithm that finds digit i.
func (w *writer) digit(i int) string {
	return w.define(fmt.Sprint("Digit", i), "digits, residues, soon []uint64, factors *garnerFactors", func() {
		factors := ir.At(w.f.Param("factors"))
		w.each(w.f.Len("residues"), w.params("digits", "residues", "soon"), func(at []ir.Address) {
			w.prefetch(at[2])
			terms, weights := []arith.Elem{w.load(at[1], w.traits.Inverse)}, []arith.Twiddle{w.twiddle(factors.Words(2 * i))}
			for j := range i {
				// An earlier digit is below its own prime, which is less than this one.
				terms = append(terms, w.a.Enter(w.u.Load(at[0].Words(j*DigitPitch))))
				weights = append(weights, w.twiddle(factors.Words(2*j)))
			}
			w.u.Store(at[0].Words(i*DigitPitch), w.a.Canonical(arith.WeightedSum(w.a, terms, weights)))
		})
	})
}

// recombine writes the kernel that turns digits into limbs. It sums the products
// of digits and their weights in columns 32 bits apart, each coefficient's own
// together with those that the two before it reach into. Even and odd columns
// then make two integers, the odd one by being stored half a limb further on.
func (w *writer) recombine(packing Packing) string {
	const params = "even, odd, digits []uint64, weights *digitWeights"
	return w.define(fmt.Sprint("Recombine", packing.Width), params, func() {
		out, digits, weights := w.params("even", "odd"), w.f.Param("digits"), ir.At(w.f.Param("weights"))
		w.f.Loop(w.f.Len("even"), packing.Width*w.lanes, func() {
			columns := w.columnSums(packing, ir.At(digits), weights)
			for parity, array := range out {
				to := ir.At(array)
				to.Offset += 4 * parity
				if packing.Width == 1 {
					w.u.Store(to, columns[parity])
					continue
				}
				first, second := w.u.Interleave(columns[parity], columns[parity+2])
				w.u.Store(to, first)
				w.u.Store(to.Words(w.lanes), second)
			}
			w.f.Advance(packing.Width*w.lanes, out...)
			w.f.Advance(w.lanes, digits)
		})
	})
}

// columnSums takes digits to start two coefficients before the first.
func (w *writer) columnSums(packing Packing, digits, weights ir.Address) []vector.V {
	c := columns{w, packing, digits, weights, make([]vector.V, 2*packing.Width), make([]int, 2*packing.Width)}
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
	packing         Packing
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
	for column := 0; 32*column < max(i*c.packing.PrimeBits, 1)+part*PartBits; column++ {
		f(column, c.u.Broadcast(c.weights.Words((i*MaxParts+part)*WeightColumns+column)))
	}
}

func (c columns) addParts() {
	for i := range c.packing.Primes {
		for part := 0; part*PartBits < c.packing.PrimeBits; part++ {
			c.eachWeight(i, part, func(column int, weight vector.V) {
				slot, digit := c.reach(i, column)
				c.sums[slot] = c.u.MulAdd32(c.sums[slot], c.part(digit, part, c.packing.PrimeBits), c.u.Low(weight))
			})
		}
	}
}

// addWholeDigits needs no parts. The high half of each product starts 20 bits
// into the next column, and both halves stay below 2^52 there.
func (c columns) addWholeDigits(u vector.IFMAUnit) {
	highs := make([]vector.V, len(c.sums))
	_, c.sums[0] = c.reach(0, 0)
	for i := 1; i < c.packing.Primes; i++ {
		c.eachWeight(i, 0, func(column int, weight vector.V) {
			slot, digit := c.reach(i, column)
			c.sums[slot] = u.MulAddLow52(c.sums[slot], digit, weight)
			if (i+1)*c.packing.PrimeBits > 32*column+52 {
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

// scaleAdd is in Shoup's arithmetic whatever the table's, as its modulus is a user's.
func (w *writer) scaleAdd() {
	const params = "z, x []uint64, factor arith.Twiddle, c arith.Multiples"
	w.field("ScaleAdd", w.function(w.traits.Name, "ScaleAdd", params, func() {
		w.constants = ir.At(w.f.Param("c"))
		w.a = arith.Shoup62(w.u, w.constants)
		factor := ir.At(w.f.Param("factor"))
		w.each(w.f.Len("z"), w.params("z", "x"), func(at []ir.Address) {
			product := w.a.Mul(w.a.Enter(w.u.Load(at[1])), w.twiddle(factor))
			w.u.Store(at[0], w.addResidues(w.u.Load(at[0]), w.a.Canonical(product)))
		})
	}))
}
