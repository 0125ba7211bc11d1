package classic

import (
	"fmt"
	"math/bits"
	"math/cmplx"
	"slices"
)

// FFT replaces a by its [DFT], in natural order, in n log n steps. It panics
// unless len(a) is a power of two.
//
// If E and O are the transforms of the even and the odd elements, and w is
// exp(-2*pi*i/n), then elements k and k + n/2 of the whole transform are
// E[k] + w^k*O[k] and E[k] - w^k*O[k]: a butterfly. Bit reversal sorts even
// from odd at every depth at once, so the recursion becomes a loop.
func FFT(a []complex128) {
	n := len(a)
	checkPowerOfTwo(n)
	w := twiddles(n)
	bitReverse(a)
	for half := 1; half < n; half *= 2 {
		stride := n / (2 * half)
		for block := range slices.Chunk(a, 2*half) {
			for k := range half {
				even, odd := block[k], w[k*stride]*block[k+half]
				block[k], block[k+half] = even+odd, even-odd
			}
		}
	}
}

// InverseFFT undoes [FFT], the factor 1/n included.
func InverseFFT(a []complex128) {
	checkPowerOfTwo(len(a))
	for i := range a {
		a[i] = cmplx.Conj(a[i])
	}
	FFT(a)
	n := float64(len(a))
	for i := range a {
		a[i] = complex(real(a[i])/n, -imag(a[i])/n)
	}
}

// Convolve returns the cyclic convolution of x and y: element k is the sum of
// x[i]*y[j] over i+j = k mod n. It panics unless both have the same length n,
// a power of two.
func Convolve(x, y []complex128) []complex128 {
	if len(x) != len(y) {
		panic(fmt.Sprintf("classic: lengths %d and %d differ", len(x), len(y)))
	}
	x, y = slices.Clone(x), slices.Clone(y)
	FFT(x)
	FFT(y)
	for i := range x {
		x[i] *= y[i]
	}
	InverseFFT(x)
	return x
}

// bitReverse swaps each element with the one whose index reads the same
// backwards in binary. len(a) is a power of two.
func bitReverse[T any](a []T) {
	shift := bits.LeadingZeros(uint(len(a))) + 1
	for i := range a {
		if j := int(bits.Reverse(uint(i)) >> shift); i < j {
			a[i], a[j] = a[j], a[i]
		}
	}
}

func checkPowerOfTwo(n int) {
	if bits.OnesCount(uint(n)) != 1 {
		panic(fmt.Sprintf("classic: length %d is not a power of two", n))
	}
}
