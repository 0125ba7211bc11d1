package vec

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
)

func genericKernels() *Kernels {
	return &Kernels{
		Arithmetic: arith.Scalar62, Step: 1,
		Add: addGeneric, Sub: subGeneric, Neg: negGeneric,
		Mul: mulGeneric, MulAdd: mulAddGeneric, MulMontgomery: mulMontgomeryGeneric,
		Scale: scaleGeneric, Reduce: reduceGeneric,
		MulAddMontgomery: mulAddMontgomeryGeneric, SubScale: subScaleGeneric,
		AddScalar: addScalarGeneric, ReduceTiny: reduceGeneric, ReduceSmall: reduceGeneric,
		SumWords: 2, Start: startGeneric, Accumulate: accumulateGeneric, Finish: finishGeneric,
		HideZeros: hideZerosGeneric, RestoreZeros: restoreZerosGeneric,
	}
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

func mulAddMontgomeryGeneric(z, x, y []uint64, c *arith.Constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.Scalar()
	for i := range z {
		z[i] = arith.AddMod(z[i], m.Mul(x[i], y[i]), m.P)
	}
}

func subScaleGeneric(z, x, y []uint64, by arith.Twiddle, c *arith.Constants) {
	x, y, m := x[:len(z)], y[:len(z)], c.Scalar()
	w, bound := m.Factor(by[0]), LazyMultiple(m.P)*m.P
	for i := range z {
		high, excess := m.Halves(arith.SubMod(x[i], y[i], bound), w)
		z[i] = arith.SubMod(high, excess, m.P)
	}
}

func addScalarGeneric(z, x []uint64, term arith.Twiddle, c *arith.Constants) {
	x, p, multiple := x[:len(z)], c.P, LazyMultiple(c.P)
	half, quarter := max(multiple/2, 1)*p, max(multiple/4, 1)*p
	below := func(x, bound uint64) uint64 { return arith.SubMod(x, bound, bound) }
	for i := range z {
		z[i] = arith.AddMod(below(below(below(x[i], half), quarter), p), term[0], p)
	}
}

// plusProduct adds to a sum of two words, the high one below p.
func plusProduct(high, low, x, y, p uint64) (uint64, uint64) {
	upper, lower := bits.Mul64(x, y)
	low, carry := bits.Add64(low, lower, 0)
	upper, _ = bits.Add64(upper, 0, carry)
	return arith.SubMod(high, p-upper, p), low
}

func startGeneric(sums, x, y []uint64, _ *arith.Constants) {
	lows, highs, y := sums[:len(x)], sums[len(x):][:len(x)], y[:len(x)]
	for i := range x {
		highs[i], lows[i] = bits.Mul64(x[i], y[i])
	}
}

func accumulateGeneric(sums, from, x, y, x2, y2 []uint64, c *arith.Constants) {
	n, p := len(x), c.P
	lows, highs, fromLows, fromHighs, y, x2, y2 := sums[:n], sums[n:][:n], from[:n], from[n:][:n], y[:n], x2[:n], y2[:n]
	for i := range x {
		high, low := plusProduct(fromHighs[i], fromLows[i], x[i], y[i], p)
		highs[i], lows[i] = plusProduct(high, low, x2[i], y2[i], p)
	}
}

func finishGeneric(z, from, x, y, x2, y2 []uint64, c *arith.Constants) {
	n, p, inverse := len(z), c.P, c.InverseP
	lows, highs, x, y, x2, y2 := from[:n], from[n:][:n], x[:n], y[:n], x2[:n], y2[:n]
	for i := range z {
		high, low := plusProduct(highs[i], lows[i], x[i], y[i], p)
		high, low = plusProduct(high, low, x2[i], y2[i], p)
		excess, _ := bits.Mul64(low*inverse, p)
		z[i] = arith.SubMod(high, excess, p)
	}
}

// isZero returns 1 or 0.
func isZero(x uint64) uint64 {
	_, borrow := bits.Sub64(x, 1, 0)
	return borrow
}

func hideZerosGeneric(z, x []uint64, _ arith.Twiddle, _ *arith.Constants) {
	x = x[:len(z)]
	for i := range z {
		z[i] = x[i] + isZero(x[i])
	}
}

func restoreZerosGeneric(z, x, y []uint64, _ *arith.Constants) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i] = x[i] - isZero(y[i])
	}
}
