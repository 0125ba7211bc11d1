// Package permute applies a polynomial's automorphisms to its transformed values.
package permute

import "github.com/ntt/ntt/internal/isa"

const (
	lineWords  = 8
	blockWords = 8 * lineWords
)

// A block is 8 lines of words.
type block = [blockWords]uint64

// An order names, for each byte of a line, the byte that it comes from. It moves whole
// words, and takes each half of the line from one half.
type order = [8 * lineWords]uint8

// An orderTable has an order for each word that a line may start with.
type orderTable = [lineWords]order

// Kernels has the kernel of one instruction set.
type Kernels struct {
	ISA isa.Set
	// Permute fills line i of dst from the line of src that has word s, in orders[s%8],
	// where s is the low 6 bits of byte i of sources. It runs in constant time but for
	// sources and orders. Nothing needs any alignment, and dst may not overlap src.
	Permute func(dst, src *block, orders *orderTable, sources uint64)
}

var generic = &Kernels{Permute: permuteGeneric}

func permuteGeneric(dst, src *block, orders *orderTable, sources uint64) {
	for at := 0; at < blockWords; at, sources = at+lineWords, sources>>8 {
		to, from := (*[lineWords]uint64)(dst[at:]), (*[lineWords]uint64)(src[sources%blockWords&^(lineWords-1):])
		order := &orders[sources%lineWords]
		word := func(i int) uint64 { return from[order[8*i]/8%lineWords] }
		to[0], to[1], to[2], to[3] = word(0), word(1), word(2), word(3)
		to[4], to[5], to[6], to[7] = word(4), word(5), word(6), word(7)
	}
}

// For returns the fastest kernels that an instruction set has.
func For(set isa.Set) *Kernels {
	for _, k := range vectorKernels {
		if set.Includes(k.ISA) {
			return k
		}
	}
	return generic
}
