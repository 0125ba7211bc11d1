package ntt

import "math/bits"

// These are the pure-Go element-wise kernels. All but scaleAddGeneric take any
// odd modulus, up to 2^64.

func addGeneric(z, x, y []uint64, c *constants) {
	x, y, p := x[:len(z)], y[:len(z)], c.p
	for i := range z {
		z[i] = addMod(x[i], y[i], p)
	}
}

func subGeneric(z, x, y []uint64, c *constants) {
	x, y, p := x[:len(z)], y[:len(z)], c.p
	for i := range z {
		z[i] = subMod(x[i], y[i], p)
	}
}

func negGeneric(z, x []uint64, _ twiddle, c *constants) {
	x, p := x[:len(z)], c.p
	for i := range z {
		z[i] = subMod(0, x[i], p)
	}
}

func mulMontgomeryGeneric(z, x, y []uint64, c *constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.scalar()
	for i := range z {
		z[i] = m.mul(x[i], y[i])
	}
}

func mulGeneric(z, x, y []uint64, c *constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.scalar()
	for i := range z {
		z[i] = m.mul(m.toForm(x[i]), y[i])
	}
}

func mulAddGeneric(z, x, y []uint64, c *constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.scalar()
	for i := range z {
		z[i] = addMod(z[i], m.mul(m.toForm(x[i]), y[i]), m.p)
	}
}

// scaleGeneric takes any words.
func scaleGeneric(z, x []uint64, factor twiddle, c *constants) {
	x, m := x[:len(z)], c.scalar()
	for i := range z {
		z[i] = m.mul(x[i], factor[0])
	}
}

// reduceGeneric takes the constants of any arithmetic.
func reduceGeneric(z, x []uint64, _ twiddle, c *constants) {
	scaleGeneric(z, x, twiddle{c.scalar().toForm(1)}, c)
}

func scaleAddGeneric(z, x []uint64, factor twiddle, c *constants) {
	x, p := x[:len(z)], c.p
	for i := range z {
		quotient, _ := bits.Mul64(x[i], factor[1])
		z[i] = below(z[i]+below(x[i]*factor[0]-quotient*p, p), p)
	}
}
