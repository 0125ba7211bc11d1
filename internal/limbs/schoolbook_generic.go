package limbs

import (
	"math/big"
	"math/bits"
	"runtime"
	"unsafe"

	"github.com/ntt/ntt/internal/words"
)

const (
	wordsPerLimb = 64 / bits.UintSize

	// limbsAreWords says that limbs lie in memory as math/big's words would.
	limbsAreWords = wordsPerLimb == 1 || runtime.GOARCH == "386" || runtime.GOARCH == "arm" || runtime.GOARCH == "mipsle"

	// Up to these lengths of the shorter operand math/big multiplies and squares
	// by schoolbook, straight into a result that has no spare capacity.
	maxBigLimbs    = 39 / wordsPerLimb
	maxBigSqrLimbs = 79 / wordsPerLimb

	// minBigLimbs is the length of the longer operand from which math/big's
	// assembly repays the calls that lead to it. With 32-bit words a limb
	// product is four times the work.
	minBigLimbs = 20 / (wordsPerLimb * wordsPerLimb)
)

// mulPortable is Kernels.mul where we have no assembly.
func mulPortable(z, x, y []uint64) {
	if !limbsAreWords || len(x) < minBigLimbs {
		mulGeneric(z, x, y)
		return
	}
	var a, b big.Int
	mulBig(z, a.SetBits(asWords(x)), b.SetBits(asWords(y)))
}

// sqrPortable is Kernels.sqr where we have no assembly.
func sqrPortable(z, x []uint64) {
	if !limbsAreWords || len(x) < minBigLimbs {
		mulGeneric(z, x, x)
		return
	}
	var a big.Int
	mulBig(z, a.SetBits(asWords(x)), &a)
}

// mulBig sets z = x*y, which fits.
func mulBig(z []uint64, x, y *big.Int) {
	var product big.Int
	room := asWords(z)
	result := product.SetBits(room[:0]).Mul(x, y).Bits()
	if len(result) > 0 && &result[0] != &room[0] {
		copy(room, result) // math/big does not promise to use the room it is given
	}
	clear(room[len(result):])
}

// asWords returns the memory of x, with no spare capacity.
func asWords(x []uint64) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*wordsPerLimb)
}

// mulGeneric sets z = x*y in plain Go. It is the twin of every mul and sqr kernel.
func mulGeneric(z, x, y []uint64) {
	j := len(y) % 4
	if j == 0 {
		clear(z[:len(x)])
	} else {
		mulRows(z, x, y[:j])
	}
	for ; j < len(y); j += 4 {
		mulAddStrip(z[j:], x, (*[4]uint64)(y[j:]))
	}
}

// mulRows sets z[:len(x)+len(y)] = x*y, a limb of y at a time.
func mulRows(z, x, y []uint64) {
	var carry uint64
	for i, xi := range x {
		carry, z[i] = words.MulAdd(xi, y[0], carry)
	}
	z[len(x)] = carry
	for j := 1; j < len(y); j++ {
		row, yj := z[j:][:len(x)], y[j]
		carry = 0
		for i, xi := range x {
			hi, lo := words.MulAdd(xi, yj, row[i])
			row[i], carry = bits.Add64(lo, carry, 0)
			carry, _ = bits.Add64(hi, 0, carry)
		}
		z[j+len(x)] = carry
	}
}

// mulAddStrip sets z[:len(x)+4] = z[:len(x)] + x*y. The four limbs above z[i]
// stay in registers.
func mulAddStrip(z, x []uint64, y *[4]uint64) {
	var w0, w1, w2, w3, c uint64
	z, top := z[:len(x)], (*[4]uint64)(z[len(x):])
	for i, xi := range x {
		hi0, lo0 := bits.Mul64(xi, y[0])
		hi1, lo1 := bits.Mul64(xi, y[1])
		hi2, lo2 := bits.Mul64(xi, y[2])
		hi3, lo3 := bits.Mul64(xi, y[3])

		lo0, c = bits.Add64(lo0, z[i], 0)
		lo1, c = bits.Add64(lo1, hi0, c)
		lo2, c = bits.Add64(lo2, hi1, c)
		lo3, c = bits.Add64(lo3, hi2, c)
		hi3, _ = bits.Add64(hi3, 0, c)

		z[i], c = bits.Add64(lo0, w0, 0)
		w0, c = bits.Add64(lo1, w1, c)
		w1, c = bits.Add64(lo2, w2, c)
		w2, c = bits.Add64(lo3, w3, c)
		w3, _ = bits.Add64(hi3, 0, c)
	}
	top[0], top[1], top[2], top[3] = w0, w1, w2, w3
}
