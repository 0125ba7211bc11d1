package classic

// Why rounding gives the exact product
//
// Let u be the roundoff and n = 2^L the length of the transforms. A complex sum
// has a relative error of at most u. In a complex product each real term meets
// at most two roundings, or one if the compiler fuses a multiply with an add,
// so either way the relative error is at most sqrt(2)*((1+u)^2 - 1) < 3u. With
// the twiddle's own error, one level of butterflies thus multiplies what passes
// through it by factors within g - 1 of 1, where g = (1+u)(1+3u)(1+twiddleError).
//
//  1. An exact level multiplies the Euclidean norm by sqrt(2). So the transform
//     of x has norm sqrt(n)*|x|, and the computed one is off by at most g^L - 1
//     times that. The same goes for y.
//  2. By Cauchy-Schwarz the magnitudes of the pointwise products sum to at most
//     n*|x|*|y|, and those of their errors to g^(2L)*(1+3u) - 1 times that.
//  3. Each pointwise product reaches each output along a single path of L
//     butterflies, and the division by n is exact.
//
// So no output is off by more than |x|*|y|*(g^(3L)*(1+3u) - 1). While that is
// below 1/2, the nearest integer is the true one.

import (
	"fmt"
	"math"
	"math/bits"
)

const (
	// Not even one limb can use maxDigitBits. Below minDigitBits the
	// transforms would need over 42 times the memory of the product.
	minDigitBits, maxDigitBits = 7, 24

	// tolerance is 1/2, less ample room for underflow and for the rounding in
	// errorBound itself.
	tolerance = 0.499
)

// MulFFT sets z = x*y by cutting both into digits, convolving those with the
// complex [FFT], rounding to integers and carrying.
//
// The digits are as wide as a worst-case bound on the rounding error allows:
// 21 bits for one limb, 15 for a thousand, 9 for a million. Where it does not
// cover 7 bits, past about 19 million limbs in each operand, MulFFT returns
// [ErrTooLarge]. The bound holds in every floating-point rounding mode.
func MulFFT(z, x, y []uint64) error {
	width, err := digitBits(len(x), len(y))
	if err != nil {
		return err
	}
	return multiply(z, x, y, func(x, y nat) nat { return roundedProduct(x, y, width) })
}

// digitBits returns the widest digit that is safe for operands of these lengths.
func digitBits(xLimbs, yLimbs int) (int, error) {
	for width := maxDigitBits; width >= minDigitBits; width-- {
		if errorBound(xLimbs, yLimbs, width) < tolerance {
			return width, nil
		}
	}
	return 0, fmt.Errorf("%w: float64 cannot guarantee a product of %d by %d limbs", ErrTooLarge, xLimbs, yLimbs)
}

// errorBound is the bound derived above, for digits that are all 2^width - 1.
// It uses (1+a)(1+b)... <= exp(a+b+...).
func errorBound(xLimbs, yLimbs, width int) float64 {
	const sumError, productError = roundoff, 3 * roundoff
	nx, ny := digitCount(xLimbs, width), digitCount(yLimbs, width)
	largest := math.Ldexp(1, width) - 1
	norms := largest * largest * math.Sqrt(float64(nx)*float64(ny))
	return norms * math.Expm1(3*float64(levels(nx+ny))*(sumError+productError+twiddleError)+productError)
}

func digitCount(limbs, width int) uint64 {
	return (64*uint64(limbs) + uint64(width) - 1) / uint64(width)
}

// levels returns the least L with 2^L >= n.
func levels(n uint64) int { return bits.Len64(max(n, 1) - 1) }

func roundedProduct(x, y nat, width int) nat {
	z := make(nat, len(x)+len(y))
	for i, c := range convolveDigits(x, y, width) {
		if column := uint64(math.Round(math.Abs(real(c)))); column != 0 {
			addShifted(z, nat{column}, i*width)
		}
	}
	return trim(z)
}

// convolveDigits returns the columns of x*y in base 2^width, before rounding.
// The transform is long enough that none wraps around.
func convolveDigits(x, y nat, width int) []complex128 {
	n := 1 << levels(digitCount(len(x), width)+digitCount(len(y), width))
	digits := func(x nat) []complex128 {
		a := make([]complex128, n)
		for i := 0; i*width < 64*len(x); i++ {
			a[i] = complex(float64(x.word(i*width)&(1<<width-1)), 0)
		}
		return a
	}
	return Convolve(digits(x), digits(y))
}
