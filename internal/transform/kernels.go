// Package transform drives number-theoretic transforms, on the table of kernels
// that it is handed.
//
// A transform walks a binary tree. Node j holds a polynomial modulo
// X^2m - w[j]^2, and m butterflies split it into its remainders modulo
// X^m - w[j] and X^m + w[j], which are nodes 2j and 2j+1.
package transform

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
)

// Butterflies is a table of the kernels that every transform needs, in one
// arithmetic on one instruction set. This file is their contract; the root package
// holds them, and a plain Go twin of each.
//
// A table of twiddles w has the first word of every twiddle, then the second word
// if there is one. Inverse kernels take a table of the inverses, and double the
// values in each layer.
//
// Kernels cannot be preempted and check nothing: callers bound the lengths, and
// never pass a length of zero. No slice needs any alignment. A destination may
// be the same slice as a source unless said otherwise, but may not overlap one
// in any other way.
type Butterflies struct {
	*arith.Arithmetic
	Lanes int
	// Step divides the count of MulTwiddles.
	Step int
	// Tail is the size of the blocks that tail kernels finish in registers.
	// Grain divides the length of a tail call, and Grain/4 the count of a pass.
	Tail, Grain int

	// These run one or two layers, and keep to their direction's range.
	Forward2, Forward4, Inverse2, Inverse4 PassKernel
	// MulTwiddles sets count entries of the table dst, from entry at on, to the
	// first ones of the table src times factor.
	MulTwiddles func(dst []uint64, at int, src []uint64, count int, factor arith.Twiddle, c *arith.Constants)
}

// PlanKernels add the ends of a transform between residues in [0, p).
type PlanKernels struct {
	ISA isa.Set
	*Butterflies
	// ForwardFirst is Forward4 on words below 4p, or below p if p > 2^62. InverseLast is Inverse4 into residues,
	// but with w[2*node+2] in the butterfly of rows 0 and 2, and row 0 multiplied
	// by w[2*node+3].
	ForwardFirst, InverseLast EdgeKernel
	// ForwardLast takes a to residues, and InverseFirst starts from words in b that are
	// below 2p, or below p if p > 2^62.
	ForwardLast, InverseFirst TailKernel
}

// ProductKernels add what a truncated product needs.
type ProductKernels struct {
	ISA isa.Set
	*Butterflies
	// Degree is the size of the remainders at which a product's transform stops:
	// 1 or Lanes.
	Degree int
	// Spectrum is the forward tail down to those, in place on a and into the spectrum
	// range. If Degree is 1 it leaves each 2*Lanes values as their even ones and then
	// their odd ones. It ignores b.
	Spectrum TailKernel
	Multiply MultiplyKernel
	// ForwardAcross and InverseAcross are Forward4 and Inverse4 out of place. They
	// prefetch the next block of dst and of src respectively.
	ForwardAcross, InverseAcross EdgeKernel
	// Fold maps (x, y) to ((x + wy)/2, y), and Unfold to (2x - wy, x - wy). They
	// take the forward table, and keep to the inverse range. UnfoldZero is Unfold
	// for y = 0, whatever the second row holds.
	Fold, Unfold, UnfoldZero PassKernel
}

// A PassKernel works on consecutive blocks of two or four rows, a stride apart,
// and in each on the first count columns. The first block is the given node.
type PassKernel = PassOf[uint64]

// An EdgeKernel is a pass over one block of four rows, from src to dst.
type EdgeKernel = EdgeOf[uint64]

// A TailKernel runs all the layers of consecutive blocks, the first of which is
// the given node, and leaves them in a.
type TailKernel = TailOf[uint64]

// A MultiplyKernel multiplies two results of Spectrum, remainder by remainder and
// divided by 2^ProductShift, and undoes that tail into a. Besides the inverse table
// w, it takes the table and the node that Spectrum took. It prefetches what lies
// ahead words on in a and b.
type MultiplyKernel = MultiplyOf[uint64]
