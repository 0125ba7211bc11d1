package extend

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
)

// Kernels is a table of the kernels of one radix on one instruction set. They run
// in constant time, for primes below 2^62.
//
// Kernels cannot be preempted and check nothing. The rows of a call have one
// length, a positive multiple of Step, and need no alignment. They do not overlap.
type Kernels struct {
	ISA       isa.Set
	RadixBits int
	Step      int

	Cut cutKernel
	// Combine takes weights that are residues, and divides its sum by the radix. start
	// is a residue too, as its remainder and quotient by the radix. The pieces of an
	// element add up to less than the radix, and the table takes so many.
	// CombineNarrow, unless it is nil, is the same for primes below the radix.
	Combine, CombineNarrow combineKernel

	// CutFloats gives doubles. CombineFloats, unless it is empty, has the kernels for one
	// row of them, for two, and so on, modulo primes below 2^floatPrimeBits. The weights and
	// start[0] are doubles of at most p/2 in magnitude, and the first weight is 1.
	CutFloats     cutKernel
	CombineFloats []floatKernel
}

// A cutKernel sets z to a piece of x.
type cutKernel func(z, x []uint64, factors *piece)

// A combineKernel sets z[i] to the residue of start plus the sum of pieces[j*stride+i]*weights[j].
type combineKernel func(z, pieces, weights []uint64, stride int, start arith.Twiddle, c *arith.Constants)

// A floatKernel takes pieces of up to so many bits, and no fewer than the next does.
type floatKernel struct {
	pieceBits int
	combine   combineKernel
}

// A piece of x is x>>shift & mask. Kernels read it by offsets.
type piece struct{ shift, mask uint64 }

const floatPrimeBits = 50

// maxRows is how many products' low 52 bits fit a word with start's. The other radixes have no limit.
const maxRows = 1<<12 - 1

func (k *Kernels) takes(rows int) bool { return k.RadixBits != 52 || rows <= maxRows }

// columns returns a residue as the start of Combine.
func (k *Kernels) columns(x uint64) arith.Twiddle {
	return arith.Twiddle{x & (1<<k.RadixBits - 1), x >> k.RadixBits}
}

// tables returns the kernels that an instruction set uses, by preference.
func tables(set isa.Set) []*Kernels {
	var list []*Kernels
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) {
			list = append(list, k)
		}
	}
	return append(list, generic)
}
