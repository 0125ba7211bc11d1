package bigint

import "math/bits"

// addInto adds x to z, which is at least as long, and returns the carry out.
func addInto(z, x []uint64) (carry uint64) {
	// The compiler keeps the carry in a flag only within straight-line code.
	for ; len(x) >= 4; z, x = z[4:], x[4:] {
		a, b := (*[4]uint64)(z), (*[4]uint64)(x)
		a[0], carry = bits.Add64(a[0], b[0], carry)
		a[1], carry = bits.Add64(a[1], b[1], carry)
		a[2], carry = bits.Add64(a[2], b[2], carry)
		a[3], carry = bits.Add64(a[3], b[3], carry)
	}
	for i := range x {
		z[i], carry = bits.Add64(z[i], x[i], carry)
	}
	for i := len(x); carry != 0 && i < len(z); i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return carry
}

// subFrom subtracts x from z, which is at least as long, modulo B^len(z).
func subFrom(z, x []uint64) {
	var borrow uint64
	for i := range x {
		z[i], borrow = bits.Sub64(z[i], x[i], borrow)
	}
	for i := len(x); borrow != 0 && i < len(z); i++ {
		z[i], borrow = bits.Sub64(z[i], 0, borrow)
	}
}

// addWrapped adds x, of any length, to z modulo B^len(z) - 1.
func addWrapped(z, x []uint64) {
	for ; len(x) > 0; x = x[min(len(z), len(x)):] {
		carry := addInto(z, bottom(x, len(z)))
		addInto(z, []uint64{carry})
	}
}

// complement sets z = B^len(z) - 1 - z.
func complement(z []uint64) {
	for i := range z {
		z[i] = ^z[i]
	}
}

// mulAddLimb sets z to the low limbs of z*y + carry, and returns the top limb.
func mulAddLimb(z []uint64, y, carry uint64) uint64 {
	for i, x := range z {
		hi, lo := bits.Mul64(x, y)
		lo, c := bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
		z[i] = lo
	}
	return carry
}

// bottom returns the n low limbs of x, or all if it has fewer.
func bottom(x []uint64, n int) []uint64 { return x[:min(n, len(x))] }

// trim returns x without its leading zero limbs.
func trim(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

// lowZeros returns the count of zero limbs at the bottom of x > 0.
func lowZeros(x []uint64) (n int) {
	for x[n] == 0 {
		n++
	}
	return n
}
