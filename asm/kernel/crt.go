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
	// DigitPitch is the distance between the rows of mixed-radix digits.
	DigitPitch = 552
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
	sums, terms := make([]vector.V, 2*shape.Width), make([]int, 2*shape.Width)
	for i := range shape.Primes {
		for part := 0; part*PartBits < shape.PrimeBits; part++ {
			weightBits := max(i*shape.PrimeBits, 1) + part*PartBits
			for column := 0; 32*column < weightBits; column++ {
				back, slot := column/len(sums), column%len(sums)
				if terms[slot]++; back > 2 || terms[slot] > 1<<(32-PartBits) {
					panic("kernel: a column of the reconstruction overflows")
				}
				factor := w.part(w.u.Load(digits.Words(i*DigitPitch+2-back)), part, shape.PrimeBits)
				weight := w.u.Broadcast(weights.Words((i*MaxParts+part)*WeightColumns + column))
				sums[slot] = w.u.MulAdd32(sums[slot], factor, w.u.Low(weight))
			}
		}
	}
	return sums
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
