package fft

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
)

// exact is a complex number of 160 bits, which the tests take for the truth.
type exact struct{ re, im *big.Float }

func number(x float64) *big.Float { return new(big.Float).SetPrec(160).SetFloat64(x) }
func exactly(x complex128) exact  { return exact{number(real(x)), number(imag(x))} }

func (x exact) add(y exact) exact { return exact{number(0).Add(x.re, y.re), number(0).Add(x.im, y.im)} }
func (x exact) conj() exact       { return exact{x.re, number(0).Neg(x.im)} }

func (x exact) mul(y exact) exact {
	re, im := number(0).Mul(x.re, y.re), number(0).Mul(x.re, y.im)
	return exact{re.Sub(re, number(0).Mul(x.im, y.im)), im.Add(im, number(0).Mul(x.im, y.re))}
}

// distance returns that to y, in units of 2^-53.
func (x exact) distance(y complex128) float64 {
	difference := x.add(exactly(-y))
	re, _ := difference.re.Float64()
	im, _ := difference.im.Float64()
	return math.Hypot(re, im) * 0x1p53
}

// exactRoot returns e^(2πi*k/n), by Newton's method on X^n - 1. It needs no value of π.
func exactRoot(k, n int) exact {
	x := exactly(cmplx.Rect(1, 2*math.Pi*float64(k%n)/float64(n)))
	for range 3 {
		power := exactly(1)
		for bit := bits.Len(uint(n)) - 1; bit >= 0; bit-- {
			if power = power.mul(power); n>>bit&1 == 1 {
				power = power.mul(x)
			}
		}
		step := x.mul(exactly(1).add(power.mul(exactly(-1))))
		x = x.add(exact{step.re.Quo(step.re, number(float64(n))), step.im.Quo(step.im, number(float64(n)))})
	}
	return x
}
