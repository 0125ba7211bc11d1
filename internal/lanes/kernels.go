// Package lanes computes on residues in words of 16 or 32 bits: element by element,
// and by transforms, which package transform walks. No branch, address or division
// depends on a residue.
//
// Every arithmetic here is Shoup's. With R the size of a word, the twiddle of w is w
// and floor(w*R/p). A table has the first words of all its twiddles, and then the second.
//
// Kernels cannot be preempted and check nothing: callers bound the lengths, and never
// pass a length of zero. No slice needs any alignment. A destination may be the same
// slice as a source, but may not overlap one in any other way.
package lanes

import (
	"math/bits"
	"unsafe"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/transform"
)

// A Word holds a residue.
type Word interface{ uint16 | uint32 }

func wordBits[T Word]() int { return 8 * int(unsafe.Sizeof(T(0))) }

// A Target says where a table of kernels may be used.
type Target struct {
	ISA isa.Set
	// NeedsBW is for AVX-512 on 16-bit lanes, which isa.AVX512 does not promise.
	NeedsBW bool
	Bits    int // of the largest modulus
}

// hasBW tells whether the CPU has AVX-512 BW. Only tests change it.
var hasBW = cpuHasBW

func (t Target) serves(set isa.Set, q uint64) bool {
	return set.Includes(t.ISA) && (!t.NeedsBW || hasBW()) && bits.Len64(q) <= t.Bits
}

// Butterflies is a table of the kernels of transforms. The passes and edges are those
// of transform.PlanKernels, for counts that are multiples of 2*Lanes.
type Butterflies[T Word] struct {
	Target
	Lanes  int
	Ranges arith.Ranges
	transform.Passes[T]
	ForwardFirst, InverseLast transform.EdgeOf[T]
	// Tails[i] ends at leaves of 2^i words. If the last has no layers, it serves all
	// longer leaves too.
	Tails []Tail[T]
}

// A Tail runs the layers between consecutive blocks of Size words and their leaves.
// Grain divides the length of a call.
type Tail[T Word] struct {
	Size, Grain int
	// Forward takes a from the forward range to residues. Inverse takes the residues in
	// b to the inverse range in a.
	Forward, Inverse transform.TailOf[T]
}

// Elements is a table of the element-wise kernels. They take and return residues in
// [0, p). The slices of a call have one length, a multiple of Step.
type Elements[T Word] struct {
	Target
	Step int
	// Neg ignores y.
	Add, Sub, Neg, Mul, MulAdd binaryKernel[T]
	// ZeroToOne copies x, with 1 for 0, and ignores y. ZeroWith copies x, with 0 where y is.
	ZeroToOne, ZeroWith binaryKernel[T]
	// Scale takes any words.
	Scale func(z, x []T, factor arith.Twiddle, c *arith.Constants)
	// MulTwiddles writes the two words of some twiddles, from the second words of others,
	// times factor. None may be that of zero.
	MulTwiddles func(values, quotients, from []T, factor arith.Twiddle, c *arith.Constants)
	// MulPairs multiplies each pair of x by that of y, as polynomials modulo X^2 - w[i]
	// for the i-th. MulAddPairs adds the product to z.
	MulPairs, MulAddPairs pairsKernel[T]
}

// Conversions is a table of the kernels between residues and 64-bit words. The slices of
// a call have one length, a multiple of Step, and are apart.
type Conversions[T uint32] struct {
	Target
	Step int
	// FromWide reduces any words.
	FromWide func(z []T, x []uint64, c *arith.Constants)
	ToWide   func(z []uint64, x []T, c *arith.Constants)
}

type (
	binaryKernel[T Word] func(z, x, y []T, c *arith.Constants)
	pairsKernel[T Word]  func(z, x, y, w []T, c *arith.Constants)
)

// vectorTables returns the vector kernels of this architecture, by preference.
func vectorTables[T Word]() ([]*Butterflies[T], []*Elements[T]) {
	if butterflies, ok := any(&butterflies16).(*[]*Butterflies[T]); ok {
		return *butterflies, *any(&elements16).(*[]*Elements[T])
	}
	return *any(&butterflies32).(*[]*Butterflies[T]), *any(&elements32).(*[]*Elements[T])
}

// replicate fills 64 bits with a word, as kernels take their constants and factors.
func replicate[T Word](word T) uint64 { return uint64(word) * ((1<<64 - 1) / uint64(^T(0))) }

// encode returns the twiddle of the residue whose form is given, in constant time.
func encode[T Word](m arith.Montgomery, form uint64) arith.Twiddle {
	return arith.Twiddle{replicate(T(m.FromForm(form))), replicate(T(-form * m.InverseP >> (64 - wordBits[T]())))}
}

// newConstants sets those that the kernels read. BarrettInverse is floor(2^64/p), for the
// pure-Go ones, and the only one that is not replicated.
func newConstants[T Word](m arith.Montgomery) arith.Constants {
	p := T(m.P)
	c := arith.Constants{InverseP: replicate(T(m.InverseP)), BarrettInverse: (1<<64 - 1) / m.P}
	c.P, c.TwiceP, c.FourP, c.MinusP = replicate(p), replicate(2*p), replicate(4*p), replicate(-p)
	c.PieceWeights[0], c.PieceWeights[1] = encode[T](m, m.One), encode[T](m, m.ToForm(1<<wordBits[T]()))
	return c
}
