package ntt

import (
	"math/big"
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

const (
	wordsPerLimb = 64 / bits.UintSize

	// limbsAreWords says that limbs lie in memory as math/big's words would.
	limbsAreWords = wordsPerLimb == 1 || !cpu.IsBigEndian

	// maxBigLimbs is the longest shorter operand for which math/big multiplies
	// by schoolbook, straight into a result that has no spare capacity.
	maxBigLimbs = 39 / wordsPerLimb

	// minBigLimbs is the length of the longer operand from which math/big's
	// assembly repays the calls that lead to it.
	minBigLimbs = 8 / wordsPerLimb
)

// mulPortable is limbKernels.mul where we have no assembly.
func mulPortable(z, x, y []uint64) {
	if !limbsAreWords || len(x) < minBigLimbs {
		mulLimbsGeneric(z, x, y)
		return
	}
	var a, b big.Int
	mulBig(z, a.SetBits(asWords(x)), b.SetBits(asWords(y)))
}

// sqrPortable is limbKernels.sqr where we have no assembly.
func sqrPortable(z, x []uint64) {
	mulPortable(z, x, x)
}

// mulBig sets z = x*y, which fits.
func mulBig(z []uint64, x, y *big.Int) {
	var product big.Int
	words := asWords(z)
	result := product.SetBits(words[:0]).Mul(x, y).Bits()
	if len(result) > 0 && &result[0] != &words[0] {
		copy(words, result) // math/big does not promise to use the room it is given
	}
	clear(words[len(result):])
}

// asWords returns the memory of x, with no spare capacity.
func asWords(x []uint64) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*wordsPerLimb)
}

// mulLimbsGeneric sets z = x*y in plain Go. It is the twin of every mul and sqr kernel.
func mulLimbsGeneric(z, x, y []uint64) {
	var carry uint64
	for i, xi := range x {
		carry, z[i] = mulAddLimb(xi, y[0], carry)
	}
	z[len(x)] = carry
	for j := 1; j < len(y); j++ {
		row, yj := z[j:][:len(x)], y[j]
		carry = 0
		for i, xi := range x {
			hi, lo := mulAddLimb(xi, yj, row[i])
			row[i], carry = bits.Add64(lo, carry, 0)
			carry, _ = bits.Add64(hi, 0, carry)
		}
		z[j+len(x)] = carry
	}
}

// mulAddLimb returns x*y + c.
func mulAddLimb(x, y, c uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(x, y)
	lo, c = bits.Add64(lo, c, 0)
	hi, _ = bits.Add64(hi, 0, c)
	return hi, lo
}
