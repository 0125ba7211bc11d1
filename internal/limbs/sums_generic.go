package limbs

import "math/bits"

var generic = &Kernels{
	add: addGeneric, sub: subGeneric,
	mul: mulPortable, sqr: sqrPortable,
	maxShort: maxBigLimbs, maxArea: 1 << 14, maxSqr: maxBigSqrLimbs,
	karatsubaMul: maxBigLimbs + 1, karatsubaSliced: maxBigLimbs + 1, karatsubaSqr: maxBigSqrLimbs + 1,
}

// Within a run of Add64 or Sub64 the compiler keeps the carry in the flags.

func addGeneric(z, x, y []uint64, carry uint64) uint64 {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i < len(z)-7; i += 8 {
		z, x, y := (*[8]uint64)(z[i:i+8]), (*[8]uint64)(x[i:i+8]), (*[8]uint64)(y[i:i+8])
		z[0], carry = bits.Add64(x[0], y[0], carry)
		z[1], carry = bits.Add64(x[1], y[1], carry)
		z[2], carry = bits.Add64(x[2], y[2], carry)
		z[3], carry = bits.Add64(x[3], y[3], carry)
		z[4], carry = bits.Add64(x[4], y[4], carry)
		z[5], carry = bits.Add64(x[5], y[5], carry)
		z[6], carry = bits.Add64(x[6], y[6], carry)
		z[7], carry = bits.Add64(x[7], y[7], carry)
	}
	for ; i < len(z); i++ {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

func subGeneric(z, x, y []uint64, borrow uint64) uint64 {
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i < len(z)-3; i += 4 {
		z, x, y := (*[4]uint64)(z[i:i+4]), (*[4]uint64)(x[i:i+4]), (*[4]uint64)(y[i:i+4])
		z[0], borrow = bits.Sub64(x[0], y[0], borrow)
		z[1], borrow = bits.Sub64(x[1], y[1], borrow)
		z[2], borrow = bits.Sub64(x[2], y[2], borrow)
		z[3], borrow = bits.Sub64(x[3], y[3], borrow)
	}
	for ; i < len(z); i++ {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}
