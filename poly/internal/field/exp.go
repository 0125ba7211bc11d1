package field

// The exponential
//
// Write D for X times the derivative, which multiplies term i by i. The series z = exp(g)
// solves Dz = z*Dg. Let u be its first block, w*u its block k, and p what the blocks before k
// add to block k of z*Dg. As u solves the equation too, block k of it says Dw = p/u, where D
// counts from the start of that block.

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// Exp sets z, of 1 to Q terms, to the exponential of g, which is empty or starts with zero.
func (f Field) Exp(z, g []uint64) {
	g = head(g, len(z))
	dg, reciprocals := scratch.Get(len(g)), f.reciprocals(len(z))
	defer dg.Release()
	defer reciprocals.Release()
	f.weigh(dg.Words, g)
	f.exp(z, dg.Words, reciprocals.Words)
}

func (f Field) exp(z, dg, reciprocals []uint64) {
	n := len(z)
	if dividesPlainly(n, len(dg)) {
		z[0] = 1
		for k := 1; k < n; k++ {
			z[k] = f.Product(f.Column(dg[min(1, len(dg)):], z[:k]), reciprocals[k])
		}
		return
	}
	b := blockLen(n, len(dg))
	f.exp(z[:b], dg, reciprocals)
	o := f.newOnline(dg, b, n, n/b)
	defer o.release()
	f.Inverse(o.part, z[:b])
	o.Forward(o.inverse, o.part)
	words.Copy(o.first, o.push(z[:b]))
	for k := 1; k*b < n; k++ {
		block := head(z[k*b:], b)
		o.mul(block, o.block(k, len(block)), o.inverse)
		f.Mul(block, block, reciprocals[k*b:])
		o.mul(block, block, o.first)
		if (k+1)*b < n {
			o.push(block)
		}
	}
}
