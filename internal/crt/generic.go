package crt

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/words"
)

// generic has the pure-Go kernels, which are the twins of all others.
var generic = &Kernels{
	Arithmetic: arith.Scalar62, Step: 1,
	Pack:      [...]packKernel{1: pack1Generic, 2: pack2Generic},
	Digit:     digitKernelsGeneric(),
	Recombine: [...]recombineKernel{1: recombine1Generic, 2: recombine2Generic},
	ScaleAdd:  scaleAddGeneric,
}

func pack1Generic(dst, mirror, src []uint64, _ int, c *arith.Constants) {
	src, m := src[:len(dst)], c.Scalar()
	one := m.Factor(c.PieceWeights[0][0])
	for i := range dst {
		dst[i] = m.Lazy(src[i], one)
	}
	words.CopyUnlessSame(mirror[:len(dst)], dst)
}

func pack2Generic(dst, mirror, src []uint64, _ int, c *arith.Constants) {
	m := c.Scalar()
	one, r := m.Factor(c.PieceWeights[0][0]), m.Factor(m.RSquared)
	for i := range dst {
		dst[i] = m.Lazy(src[2*i], one) + m.Lazy(src[2*i+1], r)
	}
	words.CopyUnlessSame(mirror[:len(dst)], dst)
}

func digitKernelsGeneric() []digitKernel {
	list := make([]digitKernel, MaxPrimes)
	for index := range list {
		list[index] = func(digits, residues, _ []uint64, factors *garnerFactors, c *arith.Constants) {
			row, m := digits[index*digitPitch:][:len(residues)], c.Scalar()
			m.Scale(row, residues, factors[index][0])
			for j, by := range factors[:index] {
				w := m.Factor(by[0])
				for i, earlier := range digits[j*digitPitch:][:len(row)] {
					row[i] = arith.Below(row[i]+arith.NonNegative(m.Signed(earlier, w), m.P), m.P)
				}
			}
		}
	}
	return list
}

func recombine1Generic(even, odd, digits []uint64, weights *digitWeights, _ *arith.Constants) {
	recombineGeneric(even, odd, digits, weights, 1)
}

func recombine2Generic(even, odd, digits []uint64, weights *digitWeights, _ *arith.Constants) {
	recombineGeneric(even, odd, digits, weights, 2)
}

// recombineGeneric evaluates each coefficient by Horner's rule, adds it to what
// the earlier ones left over, and puts the whole result in even.
func recombineGeneric(even, odd, digits []uint64, weights *digitWeights, width int) {
	clear(odd)
	primes := weights.primes
	var pending [MaxPrimes + 2]uint64
	for i := 0; i*width < len(even); i++ {
		var value [MaxPrimes]uint64
		for j := range primes {
			row := len(primes) - 1 - j
			carry := digits[row*digitPitch+2+i]
			for l, limb := range value[:j] {
				carry, value[l] = words.MulAdd(limb, primes[row], carry)
			}
			value[j] = carry
		}
		var carry uint64
		for l, limb := range value[:len(primes)] {
			if limb, carry = bits.Add64(pending[l], limb, carry); l < width {
				even[i*width+l] = limb
			} else {
				pending[l-width] = limb
			}
		}
	}
}

func scaleAddGeneric(z, x []uint64, by arith.Twiddle, c arith.Multiples) {
	x, p := x[:len(z)], c.P
	for i := range z {
		quotient, _ := bits.Mul64(x[i], by[1])
		z[i] = arith.Below(z[i]+arith.Below(x[i]*by[0]-quotient*p, p), p)
	}
}
