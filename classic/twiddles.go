package classic

import "math"

// roundoff is u, the largest relative error of one float64 operation in any
// rounding mode. Rounding to nearest halves it, but C code may leave another mode
// on a thread, and a goroutine may move to that thread at any time.
const roundoff = 0x1p-52

// twiddleError bounds the distance of a twiddle from the true root of unity.
// math.Sincos promises no accuracy, hence sincos below. The angle is at most
// pi/4 and is rounded twice, which moves the point by under 1.6u; sincos adds
// under hypot(1.3u, 2.1u) < 2.5u; the symmetries are exact.
const twiddleError = 5 * roundoff

// twiddles returns exp(-2*pi*i*k/n) for k < n/2, where n is a power of two.
func twiddles(n int) []complex128 {
	w := make([]complex128, n/2)
	for k := range w {
		switch {
		case k <= n/8:
			sin, cos := sincos(2 * math.Pi * (float64(k) / float64(n)))
			w[k] = complex(cos, -sin)
		case k <= n/4:
			w[k] = complex(-imag(w[n/4-k]), -real(w[n/4-k]))
		default:
			w[k] = complex(imag(w[k-n/4]), -real(w[k-n/4]))
		}
	}
	return w
}

// sincos sums the two Taylor series from the inside out, for 0 <= t <= pi/4.
// The terms left out are below u/1000.
//
// A step of the cosine turns an error e into at most 0.31*(e + 3u) + u/2, so e
// stays below 2.1u. For the sine the factor is 0.11, so e stays below u, and
// below 1.3u after the product with t. Fusing can only leave a rounding out.
func sincos(t float64) (sin, cos float64) {
	sin, cos = 1, 1
	for j := 18.0; j > 0; j -= 2 {
		sin = 1 - t*t*sin/(j*(j+1))
		cos = 1 - t*t*cos/(j*(j-1))
	}
	return t * sin, cos
}
