// Package crt takes the coefficients of a product to their residues modulo a few
// primes, and back by the Chinese remainder theorem: to limbs, with their carries,
// or to residues modulo any word.
package crt

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
)

// Kernels is a table of the kernels of one arithmetic on one instruction set.
//
// Kernels cannot be preempted and check nothing. Lengths are positive multiples
// of Step, and no slice needs any alignment.
type Kernels struct {
	ISA isa.Set
	*arith.Arithmetic
	Step int

	Pack      [3]packKernel      // by the width of a coefficient, in limbs
	Digit     []digitKernel      // by the index of the digit
	Recombine [3]recombineKernel // by the width of a coefficient
	// ScaleAdd adds to the residues z the product of any words and a Shoup62
	// twiddle. The modulus is below 2^62, and may be even.
	ScaleAdd func(z, x []uint64, factor arith.Twiddle, c arith.Multiples)
}

// A packKernel fills dst with the residues, in the forward range, of the
// coefficients in src, which it does not overlap. Either p is above
// 2^arith.PieceBits, or the coefficients are below p. It prefetches what lies
// ahead words further on in src. It also fills mirror, which is dst or apart from it.
type packKernel func(dst, mirror, src []uint64, ahead int, c *arith.Constants)

// A digitKernel for index i sets row i of digits to factors[i]*residues plus
// the sum of factors[j] times row j < i, in [0, p). Rows are digitPitch apart
// and below p. The residues are in the inverse range. It prefetches as
// much of soon, which may be too short.
type digitKernel func(digits, residues, soon []uint64, factors *garnerFactors, c *arith.Constants)

// A recombineKernel writes two integers whose sum is that of the coefficients with
// the given digits, each shifted to its place. digits starts with two zero
// coefficients and ends with at least three; len(even) covers all but the first
// two, and is a multiple of 8 coefficients. odd is one limb longer, which is
// left with junk, and its first limb must be zero on entry.
type recombineKernel func(even, odd, digits []uint64, weights *digitWeights, c *arith.Constants)

// For returns the kernels that go with a set's butterflies in that arithmetic.
func For(set isa.Set, a *arith.Arithmetic) *Kernels {
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) && k.Arithmetic == a {
			if set == isa.NEON { // its scalar multiplier is the faster
				scalar := *k
				scalar.ScaleAdd = scaleAddGeneric
				return &scalar
			}
			return k
		}
	}
	return generic
}
