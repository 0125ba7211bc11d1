package testkit

import (
	"math/rand/v2"
	"slices"

	"github.com/ntt/ntt/internal/modular"
)

// AllOnes is the largest limb.
const AllOnes = 1<<64 - 1

// NewRandom returns the same source every time.
func NewRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// Repeated returns n copies of a word.
func Repeated(word uint64, n int) []uint64 { return slices.Repeat([]uint64{word}, n) }

// Junk returns words for a result to overwrite.
func Junk(n int) []uint64 { return Repeated(0xdeadbeefdeadbeef, n) }

// RandomWords returns residues modulo q, or any words if q is zero.
func RandomWords(r *rand.Rand, n int, q uint64) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		if words[i] = r.Uint64(); q != 0 {
			words[i] %= q
		}
	}
	return words
}

// PrimeFrom returns the first prime that is 1 modulo order, going from start
// towards end, or zero if there is none.
func PrimeFrom(start, end, order uint64) uint64 {
	up := start < end
	for k := (start - 1) / order; ; {
		p := k*order + 1
		if up && (p > end || k > AllOnes/order) || !up && p < end {
			return 0
		}
		if (p >= start || !up) && p > 2 && modular.IsPrime(p) {
			return p
		}
		if up {
			k++
		} else if k--; k == AllOnes {
			return 0
		}
	}
}

// OperandKinds is how many kinds Operand has.
const OperandKinds = 5

// Operand returns n limbs: random, all ones, long runs of zeros and ones, a
// single bit, or a power of two less a little.
func Operand(r *rand.Rand, n, kind int) []uint64 {
	x := make([]uint64, n)
	if n == 0 {
		return x
	}
	switch kind % OperandKinds {
	case 0:
		x = RandomWords(r, n, 0)
	case 1:
		x = Repeated(AllOnes, n)
	case 2:
		var run uint64
		for i := range x {
			if x[i] = run; r.IntN(1+n/4) == 0 {
				x[i], run = run^AllOnes<<r.IntN(64), ^run
			}
		}
	case 3:
		x[n-1] = 1 << r.IntN(64)
	case 4:
		x = Repeated(AllOnes, n)
		x[0] -= r.Uint64N(8)
	}
	return x
}

// Factors returns random operands, and room for their product.
func Factors(xLen, yLen int) (z, x, y []uint64) {
	r := NewRandom()
	return make([]uint64, xLen+yLen), RandomWords(r, xLen, 0), RandomWords(r, yLen, 0)
}
