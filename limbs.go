package ntt

import "math/bits"

// limbKernels is a back end's arithmetic on little-endian limbs.
type limbKernels struct {
	// add sets z = x + y + carry and returns the carry out. The lengths are
	// equal, and z may be x or y.
	add func(z, x, y []uint64, carry uint64) uint64
}

var genericLimbs = &limbKernels{add: addLimbsGeneric}

func addLimbsGeneric(z, x, y []uint64, carry uint64) uint64 {
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

// addInto adds x to z, which is at least as long, and returns the carry out.
func addInto(z, x []uint64) uint64 {
	carry := active.limbs.add(z[:len(x)], z[:len(x)], x, 0)
	for i := len(x); carry != 0 && i < len(z); i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
	return carry
}
