package ntt

// kernels is a table of the kernels of one arithmetic on one instruction set.
// This is their contract; genericKernels has the plain Go twin of each.
//
// A transform walks a binary tree. Node j holds a polynomial modulo
// X^2m - w[j]^2, and m butterflies split it into its remainders modulo
// X^m - w[j] and X^m + w[j], which are nodes 2j and 2j+1. The table w has the
// first word of every twiddle, then the second word if there is one. Inverse
// kernels take a table of the inverses, and double the values in each layer.
//
// Kernels cannot be preempted and check nothing: callers bound the lengths, and
// never pass a length of zero. No slice needs any alignment. A destination may
// be the same slice as a source unless said otherwise, but may not overlap one
// in any other way. A table may lack the kernels of a job that it is not used for.
type kernels struct {
	*arithmetic
	ranges
	lanes int
	// step divides the length of every call that has no butterflies.
	step int
	// tail is the size of the blocks that tail kernels finish in registers.
	// grain divides the length of a tail call, and grain/4 the count of a pass.
	tail, grain int

	// These run one or two layers, and keep to their direction's range.
	forward2, forward4, inverse2, inverse4 passKernel

	// The kernels of plans. forwardFirst is forward4 on residues in [0, p).
	// forwardLast takes a to such residues, and inverseFirst starts from them in b.
	// inverseLast is inverse4 into [0, p), but with w[2*node+2] in the butterfly of
	// rows 0 and 2, and row 0 multiplied by w[2*node+3].
	forwardFirst, inverseLast edgeKernel
	forwardLast, inverseFirst tailKernel

	// The kernels of products. spectrum is the forward tail into the spectrum
	// range, in place on a, leaving each 2*lanes values as their even ones and
	// then their odd ones; it only prefetches b, which may be too short.
	// multiply runs the inverse tail on the products of two such, a and b.
	spectrum, multiply tailKernel
	// forwardAcross and inverseAcross are forward4 and inverse4 out of place. They
	// prefetch the next block of dst and of src respectively.
	forwardAcross, inverseAcross edgeKernel
	// fold maps (x, y) to ((x + wy)/2, y), and unfold to (2x - wy, x - wy). They
	// take the forward table, and keep to the inverse range.
	fold, unfold passKernel
	// mulTwiddles sets count entries of the table dst, from entry at on, to the
	// first ones of the table src times factor.
	mulTwiddles func(dst []uint64, at int, src []uint64, count int, factor twiddle, c *constants)
	pack        [3]packKernel   // by the width of a coefficient, in limbs
	digit       []digitKernel   // by the index of the digit
	spread      [3]spreadKernel // by the width of a coefficient

	// Element-wise kernels, on residues in [0, p). reduce takes any words, and
	// like neg ignores the factor.
	add, sub, mul, mulAdd, mulMontgomery binaryKernel
	neg, scale, reduce                   unaryKernel
	// scaleAdd adds to z the product of any words and a shoup62 twiddle. Its
	// modulus may be even, and it reads only the constants p, twiceP and minusP.
	scaleAdd unaryKernel
}

// ranges bound the values that kernels hand to one another, in multiples of p.
// float50 values are signed, and bounded in multiples of floatLimit.
type ranges struct{ forward, inverse, spectrum float64 }

// A passKernel works on consecutive blocks of two or four rows, a stride apart,
// and in each on the first count columns. The first block is the given node.
type passKernel func(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants)

// An edgeKernel is a pass over one block of four rows, from src to dst.
type edgeKernel func(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *constants)

// A tailKernel runs all the layers of consecutive blocks, the first of which is
// the given node, and leaves them in a.
type tailKernel func(a, b, w []uint64, node int, c *constants)

// A packKernel fills dst with the residues, in the forward range, of the
// coefficients in src, which it does not overlap. Either p is above
// 2^pieceBits, or the coefficients are below p. It prefetches what lies
// ahead words further on in src.
type packKernel func(dst, src []uint64, ahead int, c *constants)

// A digitKernel for index i sets row i of digits to factors[i]*residues plus
// the sum of factors[j] times row j < i, in [0, p). Rows are digitPitch apart
// and below p. The residues are in the inverse range. It prefetches the next
// segment of them.
type digitKernel func(digits, residues []uint64, factors *garnerFactors, c *constants)

// A spreadKernel writes two integers whose sum is that of the coefficients with
// the given digits, each shifted to its place. digits starts with two zero
// coefficients and ends with at least three; len(even) covers all but the first
// two, and is a multiple of 8 coefficients. odd is one limb longer, which is
// left with junk, and its first limb must be zero on entry.
type spreadKernel func(even, odd, digits []uint64, weights *digitWeights, c *constants)

type (
	binaryKernel func(z, x, y []uint64, c *constants)
	unaryKernel  func(z, x []uint64, factor twiddle, c *constants)
)

// callWords is the size of the pieces that long arrays are given to kernels in.
// It and tuning.leafWords keep a garbage collection's wait to microseconds.
const callWords = 1 << 12
