package classic

// karatsubaLimbs is the length below which schoolbook is faster.
const karatsubaLimbs = 80

// MulKaratsuba sets z = x*y with three products of half the length in place of
// four. With x = x0 + x1*B and y = y0 + y1*B, the product's middle coefficient
// x0*y1 + x1*y0 is (x0+x1)*(y0+y1) less the two outer ones.
func MulKaratsuba(z, x, y []uint64) error { return multiply(z, x, y, karatsuba) }

func karatsuba(x, y nat) nat {
	if min(len(x), len(y)) < karatsubaLimbs {
		return schoolbook(x, y)
	}
	width := 64 * ((max(len(x), len(y)) + 1) / 2)
	x0, x1 := x.piece(0, width), x.piece(1, width)
	y0, y1 := y.piece(0, width), y.piece(1, width)

	z0 := karatsuba(x0, y0)
	z2 := karatsuba(x1, y1)
	z1 := karatsuba(x0.add(x1), y0.add(y1)).sub(z0).sub(z2)
	return join(width, z0, z1, z2)
}
