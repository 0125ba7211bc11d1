package field

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// plainDivisor is the longest divisor that takes the plain loop for any number of terms.
const plainDivisor = 4

func dividesPlainly(n, gLen int) bool { return n <= plainLen || gLen <= plainDivisor }

// Inverse sets z to the first terms of 1/g, where g[0] is not zero.
func (f Field) Inverse(z, g []uint64) {
	n := len(z)
	words.Clear(z)
	if dividesPlainly(n, len(g)) {
		copy(z, []uint64{1})
		f.dividePlainly(z, g)
		return
	}
	b := blockLen(n, len(g))
	f.Inverse(z[:b], g)
	o := f.newOnline(g, b, n, n/b)
	defer o.release()
	words.Copy(o.inverse, o.push(z[:b]))
	f.divideBlocks(o, z)
}

// divide replaces the series z by z/g, where g[0] is not zero.
func (f Field) divide(z, g []uint64) {
	if dividesPlainly(len(z), len(g)) {
		f.dividePlainly(z, g)
		return
	}
	b := blockLen(len(z), len(g))
	o := f.newOnline(g, b, len(z), len(z)/b)
	defer o.release()
	f.startDivision(o, z, g)
	f.divideBlocks(o, z)
}

func (f Field) dividePlainly(z, g []uint64) {
	reciprocal := f.Reciprocal(g[0])
	for k := range z {
		if z[k] = f.Difference(z[k], f.Column(g[1:], z[:k])); reciprocal != 1 {
			z[k] = f.Product(z[k], reciprocal)
		}
	}
}

// startDivision sets o.inverse to the spectrum of a block of 1/g, and divides and
// pushes the first block of z.
func (f Field) startDivision(o *online, z, g []uint64) {
	f.Inverse(o.part, g)
	o.Forward(o.inverse, o.part)
	o.mul(z[:o.b], z[:o.b], o.inverse)
	o.push(z[:o.b])
}

// divideBlocks divides the other blocks of z, and pushes all but the last.
func (f Field) divideBlocks(o *online, z []uint64) {
	for k := 1; k*o.b < len(z); k++ {
		block := head(z[k*o.b:], o.b)
		f.Sub(block, block, o.block(k, len(block)))
		o.mul(block, block, o.inverse)
		if (k+1)*o.b < len(z) {
			o.push(block)
		}
	}
}

// Log sets z, of 1 to Q terms, to the logarithm of g, where g[0] is 1. That is the
// integral of g'/g.
func (f Field) Log(z, g []uint64) {
	g = head(g, len(z))
	f.weigh(z[:len(g)], g)
	words.Clear(z[len(g):])
	f.divide(z[1:], g)
	reciprocals := f.reciprocals(len(z))
	defer reciprocals.Release()
	f.Mul(z, z, reciprocals.Words)
}

// reciprocals lends 0, 1, 1/2 and so on, for 1 <= n <= Q.
func (f Field) reciprocals(n int) *scratch.Buffer {
	buffer := scratch.Get(n)
	f.count(buffer.Words)
	f.Invert(buffer.Words)
	return buffer
}
