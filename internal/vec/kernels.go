// Package vec is element-wise arithmetic on vectors of residues.
package vec

import (
	"sync"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
)

// Kernels is a table of the element-wise kernels of one arithmetic on one
// instruction set. They take and return residues in [0, p), in constant time.
//
// Kernels cannot be preempted and check nothing. The slices of a call have one
// length, a positive multiple of Step, and need no alignment. z may be the same
// slice as an operand, but may not overlap one in any other way.
type Kernels struct {
	ISA isa.Set
	*arith.Arithmetic
	Step int

	// MulMontgomery divides the product by 2^64, and its x is lazy.
	Add, Sub, Mul, MulAdd, MulMontgomery binaryKernel
	// Reduce takes any words, for p > 2^32. Like Neg it ignores the factor.
	Neg, Scale, Reduce unaryKernel

	// The rest are called only for p < 2^62. A table for larger moduli leaves them out.

	// MulAddMontgomery adds to z what MulMontgomery gives.
	MulAddMontgomery binaryKernel
	// SubScale sets z = (x - y)*factor, for lazy x and y.
	SubScale func(z, x, y []uint64, factor arith.Twiddle, c *arith.Constants)
	// AddScalar adds the residue factor[0] to a lazy x.
	AddScalar unaryKernel
	// These are Reduce for moduli of up to tinyBits, and from there to 32 bits, with
	// factor[0] = 2^32 mod p.
	ReduceTiny, ReduceSmall unaryKernel

	// These add up at most maxTerms products x*y, for lazy x. A sum takes SumWords for each
	// element, and zeros are an empty one. Start makes a sum of one product. Accumulate adds
	// two to the sum from, which may be its result. So does Finish, which divides by 2^64 into residues.
	SumWords           int
	Start              func(sums, x, y []uint64, c *arith.Constants)
	Accumulate, Finish sumKernel

	// HideZeros turns 0 into 1. RestoreZeros gives x, less 1 where y is 0.
	HideZeros    unaryKernel
	RestoreZeros binaryKernel
}

// reducer returns the kernel that reduces any words modulo p.
func (k *Kernels) reducer(p uint64) unaryKernel {
	switch {
	case p < 1<<tinyBits:
		return k.ReduceTiny
	case p < 1<<32:
		return k.ReduceSmall
	}
	return k.Reduce
}

// LazyMultiple returns how many times p a lazy operand stays below.
func LazyMultiple(p uint64) uint64 {
	switch {
	case p < 1<<61:
		return 8
	case p < 1<<62:
		return 4
	}
	return 1
}

type (
	binaryKernel func(z, x, y []uint64, c *arith.Constants)
	sumKernel    func(to, from, x, y, x2, y2 []uint64, c *arith.Constants)
	unaryKernel  func(z, x []uint64, factor arith.Twiddle, c *arith.Constants)
)

// The tables are built on first use, so that a program that has none links no kernel.
var (
	built   sync.Once
	vectors []*Kernels
	generic *Kernels
)

func buildTables() { built.Do(func() { vectors, generic = vectorKernels(), genericKernels() }) }

// Tables returns the kernels that an instruction set uses, by preference.
func Tables(set isa.Set) []*Kernels {
	buildTables()
	var list []*Kernels
	for _, k := range vectors {
		if !set.Includes(k.ISA) {
			continue
		}
		if set == isa.NEON && k.MulAddMontgomery != nil {
			k = withScalarMultiplies(*k)
		}
		list = append(list, k)
	}
	return append(list, generic)
}

// withScalarMultiplies leaves to a fast scalar multiplier what it does better than
// NEON, which multiplies integers of only 32 bits. The choices are modelled; see
// docs/arm64.md.
func withScalarMultiplies(k Kernels) *Kernels {
	k.MulMontgomery, k.MulAddMontgomery, k.Reduce = mulMontgomeryGeneric, mulAddMontgomeryGeneric, reduceGeneric
	if k.Arithmetic != arith.Float50 {
		scalar := *k.Arithmetic
		scalar.Encode = generic.Encode
		k.Arithmetic, k.Scale, k.SubScale = &scalar, scaleGeneric, subScaleGeneric
		k.Mul, k.MulAdd = mulGeneric, mulAddGeneric
		k.SumWords, k.Start, k.Accumulate, k.Finish = generic.SumWords, startGeneric, accumulateGeneric, finishGeneric
	}
	return &k
}
