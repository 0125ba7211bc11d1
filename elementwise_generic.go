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
	x, y, p, inverseP := x[:len(z)], y[:len(z)], c.p, c.inverseP
	for i := range z {
		z[i] = mulMontgomery(x[i], y[i], p, inverseP)
	}
}

// mulGeneric divides by R in one Montgomery product and restores it in another.
func mulGeneric(z, x, y []uint64, c *constants) {
	x, y, p, inverseP := x[:len(z)], y[:len(z)], c.p, c.inverseP
	r := factor{c.rSquared, c.rSquared * inverseP}
	for i := range z {
		z[i] = mulMontgomery(r.reduced(x[i], p), y[i], p, inverseP)
	}
}

func mulAddGeneric(z, x, y []uint64, c *constants) {
	x, y, p, inverseP := x[:len(z)], y[:len(z)], c.p, c.inverseP
	r := factor{c.rSquared, c.rSquared * inverseP}
	for i := range z {
		z[i] = addMod(z[i], mulMontgomery(r.reduced(x[i], p), y[i], p, inverseP), p)
	}
}

// reduced returns x*w in [0, p), for any word x.
func (w factor) reduced(x, p uint64) uint64 {
	high, _ := bits.Mul64(x, w.form)
	excess, _ := bits.Mul64(x*w.quotient, p)
	return subMod(high, excess, p)
}

func scaleGeneric(z, x []uint64, by twiddle, c *constants) {
	x, p, w := x[:len(z)], c.p, factorOf(by)
	for i := range z {
		z[i] = w.reduced(x[i], p)
	}
}

func reduceGeneric(z, x []uint64, _ twiddle, c *constants) { scaleGeneric(z, x, c.pieceWeights[0], c) }

func scaleAddGeneric(z, x []uint64, by twiddle, c *constants) {
	x, p := x[:len(z)], c.p
	for i := range z {
		quotient, _ := bits.Mul64(x[i], by[1])
		z[i] = below(z[i]+below(x[i]*by[0]-quotient*p, p), p)
	}
}
