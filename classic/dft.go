package classic

import (
	"math"
	"math/cmplx"
)

// DFT returns the discrete Fourier transform of x, of any length n, straight
// from its definition: element k is the sum of x[j] * exp(-2*pi*i*j*k/n).
func DFT(x []complex128) []complex128 { return fourierSums(x, -1, 1) }

// InverseDFT undoes [DFT]: the exponent is positive, and the sums are divided
// by n.
func InverseDFT(x []complex128) []complex128 { return fourierSums(x, +1, 1/float64(len(x))) }

func fourierSums(x []complex128, sign, scale float64) []complex128 {
	n := len(x)
	z := make([]complex128, n)
	for k := range z {
		jk := 0 // j*k mod n: a small angle keeps its precision
		for j := range x {
			z[k] += x[j] * cmplx.Rect(scale, sign*2*math.Pi*float64(jk)/float64(n))
			jk = (jk + k) % n
		}
	}
	return z
}
