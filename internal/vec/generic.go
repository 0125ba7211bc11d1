package vec

import "github.com/ntt/ntt/internal/arith"

var generic = &Kernels{
	Arithmetic: arith.Scalar62, Step: 1,
	Add: addGeneric, Sub: subGeneric, Neg: negGeneric,
	Mul: mulGeneric, MulAdd: mulAddGeneric, MulMontgomery: mulMontgomeryGeneric,
	Scale: scaleGeneric, Reduce: reduceGeneric,
}

// These are the pure-Go element-wise kernels. They take any odd modulus, up to 2^64.

func addGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, p := x[:len(z)], y[:len(z)], c.P
	for i := range z {
		z[i] = arith.AddMod(x[i], y[i], p)
	}
}

func subGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, p := x[:len(z)], y[:len(z)], c.P
	for i := range z {
		z[i] = arith.SubMod(x[i], y[i], p)
	}
}

func negGeneric(z, x []uint64, _ arith.Twiddle, c *arith.Constants) {
	x, p := x[:len(z)], c.P
	for i := range z {
		z[i] = arith.SubMod(0, x[i], p)
	}
}

func mulMontgomeryGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.Scalar()
	for i := range z {
		z[i] = m.Mul(x[i], y[i])
	}
}

// mulGeneric multiplies by R in one Montgomery product, and divides by it in another.
func mulGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.Scalar()
	r := m.Factor(m.RSquared)
	for i := range z {
		high, excess := m.Halves(x[i], r)
		z[i] = m.Mul(arith.SubMod(high, excess, m.P), y[i])
	}
}

func mulAddGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.Scalar()
	r := m.Factor(m.RSquared)
	for i := range z {
		high, excess := m.Halves(x[i], r)
		z[i] = arith.AddMod(z[i], m.Mul(arith.SubMod(high, excess, m.P), y[i]), m.P)
	}
}

// scaleGeneric takes any words.
func scaleGeneric(z, x []uint64, by arith.Twiddle, c *arith.Constants) { c.Scalar().Scale(z, x, by[0]) }

// reduceGeneric takes the constants of any arithmetic.
func reduceGeneric(z, x []uint64, _ arith.Twiddle, c *arith.Constants) {
	scaleGeneric(z, x, arith.Twiddle{c.Scalar().ToForm(1)}, c)
}
