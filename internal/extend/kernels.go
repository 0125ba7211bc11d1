package extend

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
)

// Kernels is a table of the kernels of one radix on one instruction set. They run
// in constant time, for primes below 2^62.
//
// Kernels cannot be preempted and check nothing. The rows of a call have one
// length, a positive multiple of Step, and need no alignment. They do not overlap,
// except that Share's y may be its x.
type Kernels struct {
	ISA       isa.Set
	RadixBits int
	Step      int

	// Share sets y to any words x times the source's scale, modulo its prime q. It
	// adds y/q to whole + fraction/2^63, where fraction is signed and stays in
	// [-2^62, 2^62). What it adds is too small by less than 1.25/2^63.
	Share func(y, fraction, whole, x []uint64, factors *source, c *arith.Constants)
	// Cut leaves the source's digitBits in low, and moves the other bits to high.
	Cut func(low, high []uint64, factors *source)
	// Combine sets z to the residue of the sum of digits[j*stride+i]*weights[j],
	// divided by the radix. Weights are residues, the digits of an element add up to
	// less than the radix, and the table takes so many. CombineNarrow is the same
	// for primes below the radix.
	Combine, CombineNarrow combineKernel
}

type combineKernel func(z, digits, weights []uint64, stride int, c *arith.Constants)

// A source is a prime q that a number is known modulo. Kernels read it by offsets.
type source struct {
	scale                arith.Twiddle // q/Q modulo q, for Shoup's multiplication
	reciprocal           [2]uint64     // 2^127/q rounded down, the high word first
	digitBits, digitMask uint64

	digits    int
	constants arith.Constants
}

// maxRows is how many products' low 52 bits fit a word. The other radixes have no limit.
const maxRows = 1 << 12

func (k *Kernels) takes(rows int) bool { return k.RadixBits != 52 || rows <= maxRows }

// Tables returns the kernels that an instruction set uses, by preference.
func Tables(set isa.Set) []*Kernels {
	var list []*Kernels
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) {
			list = append(list, k)
		}
	}
	return append(list, generic)
}
