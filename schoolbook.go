package ntt

import "math/bits"

// mulSchoolbook sets z = x*y, for len(x) >= len(y) >= 1.
func mulSchoolbook(z, x, y []uint64) {
	clear(z)
	for j, yj := range y {
		var carry uint64
		for i, xi := range x {
			hi, lo := bits.Mul64(xi, yj)
			lo, c1 := bits.Add64(lo, carry, 0)
			lo, c2 := bits.Add64(lo, z[i+j], 0)
			z[i+j], carry = lo, hi+c1+c2
		}
		z[j+len(x)] = carry
	}
}
