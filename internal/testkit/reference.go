package testkit

import (
	"encoding/binary"
	"math/big"
	"slices"
)

// IntOf returns the integer with these limbs.
func IntOf(limbs []uint64) *big.Int {
	bytes := make([]byte, 0, 8*len(limbs))
	for _, limb := range slices.Backward(limbs) {
		bytes = binary.BigEndian.AppendUint64(bytes, limb)
	}
	return new(big.Int).SetBytes(bytes)
}

// LimbsOfInt returns x, which fits, as n limbs.
func LimbsOfInt(x *big.Int, n int) []uint64 {
	bytes, limbs := x.FillBytes(make([]byte, 8*n)), make([]uint64, n)
	for i := range limbs {
		limbs[n-1-i] = binary.BigEndian.Uint64(bytes[8*i:])
	}
	return limbs
}

// BigProduct multiplies with math/big.
func BigProduct(x, y []uint64) []uint64 {
	return LimbsOfInt(new(big.Int).Mul(IntOf(x), IntOf(y)), len(x)+len(y))
}

// OnesProduct returns (B^m - 1)(B^n - 1) for m >= n >= 1, in closed form.
func OnesProduct(m, n int) []uint64 {
	z := Repeated(AllOnes, m+n)
	clear(z[:n])
	z[0], z[m] = 1, AllOnes-1
	return z
}

// WrapLimbs returns x modulo 2^(64n) - 1.
func WrapLimbs(x []uint64, n int) []uint64 {
	z := IntOf(x)
	return LimbsOfInt(z.Mod(z, IntOf(Repeated(AllOnes, n))), n)
}

// KroneckerProduct multiplies with math/big, three limbs to a coefficient.
func KroneckerProduct(x, y []uint64, q uint64) []uint64 {
	spaced := func(x []uint64) []uint64 {
		limbs := make([]uint64, 3*len(x))
		for i, c := range x {
			limbs[3*i] = c
		}
		return limbs
	}
	modulus := IntOf([]uint64{q - 1})
	modulus.Add(modulus, big.NewInt(1))
	limbs, z := BigProduct(spaced(x), spaced(y)), make([]uint64, max(len(x)+len(y)-1, 0))
	for i := range z {
		c := IntOf(limbs[3*i:][:3])
		z[i] = c.Mod(c, modulus).Uint64()
	}
	return z
}
