package ntt

import "math/bits"

// These are the pure-Go kernels that take limbs to residues and back.

func pack1Generic(dst, src []uint64, _ int, c *constants) {
	src, m := src[:len(dst)], c.scalar()
	one := m.factor(c.pieceWeights[0][0])
	for i := range dst {
		dst[i] = m.lazy(src[i], one)
	}
}

func pack2Generic(dst, src []uint64, _ int, c *constants) {
	m := c.scalar()
	one, r := m.factor(c.pieceWeights[0][0]), m.factor(m.rSquared)
	for i := range dst {
		dst[i] = m.lazy(src[2*i], one) + m.lazy(src[2*i+1], r)
	}
}

func digitKernelsGeneric() []digitKernel {
	list := make([]digitKernel, maxPrimes)
	for index := range list {
		list[index] = func(digits, residues []uint64, factors *garnerFactors, c *constants) {
			row, m := digits[index*digitPitch:][:len(residues)], c.scalar()
			scaleGeneric(row, residues, factors[index], c)
			for j, by := range factors[:index] {
				w := m.factor(by[0])
				for i, earlier := range digits[j*digitPitch:][:len(row)] {
					row[i] = below(row[i]+nonNegative(m.signed(earlier, w), m.p), m.p)
				}
			}
		}
	}
	return list
}

func spread1Generic(even, odd, digits []uint64, weights *digitWeights, _ *constants) {
	spreadGeneric(even, odd, digits, weights, 1)
}

func spread2Generic(even, odd, digits []uint64, weights *digitWeights, _ *constants) {
	spreadGeneric(even, odd, digits, weights, 2)
}

// spreadGeneric evaluates each coefficient by Horner's rule, adds it to what
// the earlier ones left over, and puts the whole result in even.
func spreadGeneric(even, odd, digits []uint64, weights *digitWeights, width int) {
	clear(odd)
	primes := weights.primes
	var pending [maxPrimes + 2]uint64
	for i := 0; i*width < len(even); i++ {
		var value [maxPrimes]uint64
		for j := range primes {
			row := len(primes) - 1 - j
			carry := digits[row*digitPitch+2+i]
			for l, limb := range value[:j] {
				carry, value[l] = mulAddLimb(limb, primes[row], carry)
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
