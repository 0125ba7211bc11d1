package fft

import "math"

// These are the pure-Go kernels between limbs or coefficients and points. None
// depends on the rounding mode.

// digits returns the balanced digits of a limb, given the one before.
func digits(before, limb uint64) (_, _, _, _ float64) {
	digit := func(shift int, below uint64) float64 { return float64(int32(int16(limb>>shift)) + int32(below&1)) }
	return digit(0, before>>63), digit(16, limb>>15), digit(32, limb>>31), digit(48, limb>>47)
}

func (p *pass) fromLimbs(radix int, long bool) firstKernel {
	return func(a, limbs []uint64, stride, count int, w []uint64) {
		for row := range radix {
			cells, low := points(a[8*row*stride:]), limbs[row*stride:][:count+1]
			for i := range count {
				var i0, i1, i2, i3 float64
				if long {
					i0, i1, i2, i3 = digits(limbs[(radix+row)*stride+i], limbs[(radix+row)*stride+i+1])
				}
				r0, r1, r2, r3 := digits(low[i], low[i+1])
				x := (*[planes]complex128)(cells[planes*i:])
				x[0], x[1], x[2], x[3] = complex(r0, i0), complex(r1, i1), complex(r2, i2), complex(r3, i3)
			}
		}
		p.forward(a, 8*stride, 8*count, 1, w)
	}
}

func nearest(bits uint64, scale float64) int64 {
	return int64(math.RoundToEven(math.Float64frombits(bits) * scale))
}

func columns(even, odd, a []uint64, half int, c []uint64) {
	const lowHalf = 1<<32 - 1
	scale := math.Float64frombits(c[scaleWord])
	for part := range 2 {
		even, odd := even[part*half:][:len(a)/8], odd[part*half:][:len(a)/8+1]
		below := odd[0] & lowHalf
		for i := range even {
			x := (*[7]uint64)(a[8*i+part:])
			even[i] = uint64(nearest(x[0], scale)+nearest(x[2], scale)<<digitBits) + columnBias
			column := uint64(nearest(x[4], scale)+nearest(x[6], scale)<<digitBits) + columnBias
			odd[i], below = column<<32|below, column>>32
		}
		odd[len(even)] = odd[len(even)]&^lowHalf | below
	}
}

func squares(sums, limbs []uint64) {
	pair := func(x uint64) uint64 {
		low, high := int64(int32(x)), int64(x)>>32
		return (uint64(low*low) + uint64(high*high)) >> 32
	}
	var sum uint64
	for _, limb := range limbs {
		sum += pair(limb) + pair(limb<<digitBits)
	}
	sums[0] += sum
}

func halve(z []uint64) {
	for i, above := range z[1 : len(z)+1] {
		z[i] = z[i]>>1 | above<<63
	}
}

func fromCoefficients(a, x, c []uint64) {
	q := c[modulusWord]
	for i, coefficient := range x {
		a[2*i] = math.Float64bits(float64(int64(coefficient - q&uint64(int64(q/2-coefficient)>>63))))
	}
}

func toCoefficients(z, a, c []uint64) {
	scale, q, inverse := math.Float64frombits(c[scaleWord]), int64(c[modulusWord]), math.Float64frombits(c[inverseWord])
	for i := range z {
		x := nearest(a[2*i], scale)
		x -= q * nearest(math.Float64bits(float64(x)), inverse)
		z[i] = uint64(x + q&(x>>63))
	}
}
