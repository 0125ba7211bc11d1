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

// mulGeneric multiplies by R in one Montgomery product, and divides by it in another.
func mulGeneric(z, x, y []uint64, c *constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.scalar()
	r := m.factor(m.rSquared)
	for i := range z {
		high, excess := m.halves(x[i], r)
		z[i] = m.mul(subMod(high, excess, m.p), y[i])
	}
}

func mulAddGeneric(z, x, y []uint64, c *constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.scalar()
	r := m.factor(m.rSquared)
	for i := range z {
		high, excess := m.halves(x[i], r)
		z[i] = addMod(z[i], m.mul(subMod(high, excess, m.p), y[i]), m.p)
	}
}

// scaleGeneric takes any words.
func scaleGeneric(z, x []uint64, by twiddle, c *constants) {
	x, m := x[:len(z)], c.scalar()
	w := m.factor(by[0])
	for i := range z {
		high, excess := m.halves(x[i], w)
		z[i] = subMod(high, excess, m.p)
	}
}

// reduceGeneric takes the constants of any arithmetic.
func reduceGeneric(z, x []uint64, _ twiddle, c *constants) {
	scaleGeneric(z, x, twiddle{c.scalar().toForm(1)}, c)
}

func scaleAddGeneric(z, x []uint64, by twiddle, c *constants) {
	x, p := x[:len(z)], c.p
	for i := range z {
		quotient, _ := bits.Mul64(x[i], by[1])
		z[i] = below(z[i]+below(x[i]*by[0]-quotient*p, p), p)
	}
}
