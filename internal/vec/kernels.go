// Package vec is element-wise arithmetic on vectors of residues.
package vec

import (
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

	// MulMontgomery divides the product by 2^64.
	Add, Sub, Mul, MulAdd, MulMontgomery binaryKernel
	// Reduce takes any words, and like Neg ignores the factor.
	Neg, Scale, Reduce unaryKernel
}

type (
	binaryKernel func(z, x, y []uint64, c *arith.Constants)
	unaryKernel  func(z, x []uint64, factor arith.Twiddle, c *arith.Constants)
)

// Tables returns the kernels that an instruction set uses, by preference.
func Tables(set isa.Set) []*Kernels {
	var list []*Kernels
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) {
			list = append(list, k)
		}
	}
	if set.Includes(isa.NEON) {
		list = withScalarMultiplies(*list[0], *list[1], set)
	}
	return append(list, generic)
}

// withScalarMultiplies leaves to the scalar multiplier what it does faster than
// NEON, which multiplies integers of only 32 bits. It takes the tables for moduli
// below 2^50 and for larger ones. The choices are modelled; see docs/arm64.md.
func withScalarMultiplies(small, large Kernels, set isa.Set) []*Kernels {
	if set == isa.NEONSlowMultiplier {
		large.MulMontgomery = mulMontgomeryGeneric
		return []*Kernels{&small, &large}
	}
	small.MulMontgomery, small.Reduce = mulMontgomeryGeneric, reduceGeneric
	sums := *generic
	sums.ISA, sums.Step, sums.Add, sums.Sub, sums.Neg = large.ISA, large.Step, large.Add, large.Sub, large.Neg
	return []*Kernels{&small, &sums}
}
