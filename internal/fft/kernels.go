// Package fft multiplies by a complex transform in doubles, and only where a proof
// says that the rounded result is exact. docs/algorithms.md has the proof.
//
// An integer of h limbs is a polynomial in X = 2^16, with balanced digits. Modulo
// 2^(64h) + 1 it is one of 2h complex points modulo X^2h - i: the upper digits are the
// imaginary parts. The four digits of a limb are its planes. Each plane is a polynomial
// in Y = X^4, and all take the same butterflies, down to remainders modulo X^4 - ω.
package fft

import "github.com/ntt/ntt/internal/isa"

const (
	planes    = 4
	digitBits = 16
)

// Kernels is a table of the kernels of one instruction set.
//
// Points are doubles, in cells: for each plane in turn a vector of real parts and
// one of imaginary parts, whose lanes belong to consecutive limbs. Errors are in
// units of 2^-53, and the generator derives them from the instructions.
//
// Kernels cannot be preempted and check nothing. No length is zero, no slice needs
// any alignment, and none overlaps another unless said otherwise.
type Kernels struct {
	ISA   isa.Set
	lanes int
	// radix is the largest that passes should have, and tailRadix that of the tail.
	radix, tailRadix int

	// passes and first are indexed by their radix.
	passes [9]pass
	first  [8]firstPass
	// tail is a pass whose rows are cells. Each tailRadix of them hold as many nodes as
	// there are lanes, one after another; it leaves each node in a lane, with a
	// twiddle of its own. Result j goes to cell 2j, and its opposite to cell 2j+1.
	tail pass

	// multiply sets each lane of each cell of a to twice its product with b's, modulo
	// X^4 - w^2. There is a twiddle for each lane of an even cell, and the next
	// cell's are i times those. b may be a.
	multiply func(a, b, w []uint64)
	// multiplyError is that of a forward pass of radix 2 for each operand, of the
	// products modulo X^2 ± w, and of an inverse pass.
	multiplyError float64
	// multiplyAdd sets z to what multiply gives, plus c times a factor of 0, 1 or -1, with
	// one more rounding. z may be a, and so may c.
	multiplyAdd func(z, a, b, c, w []uint64, factor *float64)

	// columns multiplies the points of whole cells by c[0] and rounds them, to at most
	// maxColumn in magnitude. With planes p0 to p3 it sets a word of even to
	// p0 + p1*2^16 + columnBias, and the word that starts 32 bits into odd's likewise
	// from p2 and p3. Those of imaginary parts lie half words further on.
	columns func(even, odd, a []uint64, half int, c []uint64)
	// squares takes a multiple of 4*lanes limbs x. For each of x and x<<16 it sums the
	// squares of the signed halves, and adds the top 32 bits of that to some word of
	// the first lanes of sums.
	squares func(sums, limbs []uint64)
	// halve shifts a multiple of lanes limbs right by a bit, which it takes from the
	// limb after them.
	halve func(z []uint64)

	// fromCoefficients sets the real parts of whole cells to coefficients below 2^47,
	// moved by a multiple of q to at most q/2 + 1 in magnitude. toCoefficients rounds
	// real parts as columns does, and reduces them to [0, q). c is from startPoly.
	fromCoefficients func(a, x, c []uint64)
	toCoefficients   func(z, a, c []uint64)
}

// A pass splits a polynomial modulo Y^rm - t^r into its r remainders modulo Y^m - t*ζ^j,
// with ζ = e^(2πi/r). Going back it multiplies by r.
type pass struct {
	forward, inverse passKernel
	// forwardError bounds the Euclidean norm of the errors, relative to that of the
	// results. inverseError bounds each result's, relative to the sum of the
	// magnitudes of the r points that it comes from.
	forwardError, inverseError float64
}

// A passKernel works in place on consecutive nodes of r rows, a stride apart, and in
// each on the first count words, which are whole cells. w has t to t^(r-1) for each
// node, each as its real and its imaginary part.
type passKernel func(a []uint64, stride, count, nodes int, w []uint64)

// A firstPass is a forward pass over one node, straight from limbs. For a short
// operand the imaginary parts are zero.
type firstPass struct {
	short, long           firstKernel
	shortError, longError float64
}

// A firstKernel takes count limbs, a multiple of the lanes, from each of r rows that
// lie a stride apart from limbs[1] on, and for a long operand from r more. It may read
// a limb on either side of them. Each digit is read as signed, and gets the top bit of
// the one before. The rows of a lie 8 strides apart.
type firstKernel func(a, limbs []uint64, stride, count int, w []uint64)

const (
	maxColumn  = 1 << 46
	columnBias = 1<<63 - 1<<31
)

func (k *Kernels) cellWords() int { return 2 * planes * k.lanes }

// tables returns the kernels that an instruction set uses, the widest first.
func tables(set isa.Set) (list []*Kernels) {
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) {
			list = append(list, k)
		}
	}
	if list == nil {
		return []*Kernels{generic}
	}
	return list
}
