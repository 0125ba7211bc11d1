package main

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"unsafe"
)

// Limbs are shared with math/big and with C, so this does not compile unless a
// word has 64 bits.
const _ uint = bits.UintSize - 64

// randomLimbs returns a number of exactly 64n bits, the same for the same seed.
func randomLimbs(n int, seed uint64) []uint64 {
	source := rand.NewPCG(uint64(n), seed)
	x := make([]uint64, n)
	for i := range x {
		x[i] = source.Uint64()
	}
	x[n-1] |= 1 << 63
	return x
}

// randomResidues returns n values below q, the same for the same seed.
func randomResidues(n int, q, seed uint64) []uint64 {
	x := randomLimbs(n, seed)
	for i := range x {
		x[i] %= q
	}
	return x
}

// asInt returns a number that shares x's memory.
func asInt(x []uint64) *big.Int {
	return new(big.Int).SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(&x[0])), len(x)))
}

// limbsOf returns a copy of |x|, with leading zeros if it has under n limbs.
func limbsOf(x *big.Int, n int) []uint64 {
	z := make([]uint64, max(n, len(x.Bits())))
	for i, w := range x.Bits() {
		z[i] = uint64(w)
	}
	return z
}

// wordsOf packs text into words, so that a race can compare it.
func wordsOf(text string) []uint64 {
	padded := append([]byte(text), make([]byte, 7)...)
	z := make([]uint64, len(padded)/8)
	for i := range z {
		z[i] = binary.BigEndian.Uint64(padded[8*i:])
	}
	return z
}
