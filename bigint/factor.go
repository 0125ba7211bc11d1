package bigint

import (
	"math/big"

	"github.com/ntt/ntt"
)

// preparingPays reports whether so many products repay transforming an operand of n
// limbs. A long one must also repay the memory.
func preparingPays(n, uses int) bool { return uses >= 6 || uses >= 4 && 128 <= n && n < 1<<14 }

// A factor is an operand y that products share, and that is transformed only once
// if there are enough of them. It is safe for concurrent use.
type factor struct {
	multiplier ntt.Multiplier
	y          []uint64
	wrap       int           // if not 0, products are modulo B^wrap - 1
	sparse     bool          // if set, full products go term by term
	prepared   *ntt.Prepared // nil for a few uses
}

// newFactor returns y as a factor of the given number of full products, with
// operands of about n limbs.
func newFactor(m ntt.Multiplier, y []uint64, n, uses int) factor {
	f := factor{multiplier: m, y: y, sparse: isSparse(y)}
	if preparingPays(len(y), uses) && !f.sparse {
		f.prepared = m.Prepare(y, n)
	}
	return f
}

// newWrapFactor returns y as a factor of the given number of products modulo
// B^wrap - 1. No operand may be longer than wrap.
func newWrapFactor(m ntt.Multiplier, y []uint64, wrap, uses int) factor {
	f := factor{multiplier: m, y: y, wrap: wrap}
	if preparingPays(len(y), uses) {
		f.prepared = m.PrepareWrap(y, wrap)
	}
	return f
}

// productLen returns the length of a product with an operand of n limbs.
func (f *factor) productLen(n int) int {
	if f.wrap != 0 {
		return f.wrap
	}
	return n + len(f.y)
}

// mulLimbs returns x*y in the first limbs of z, which must not overlap x.
func (f *factor) mulLimbs(z, x []uint64) []uint64 {
	z = z[:f.productLen(len(x))]
	switch {
	case f.sparse:
		mulSparse(z, x, f.y)
	case f.prepared != nil:
		f.prepared.Mul(z, x)
	case f.wrap != 0:
		f.multiplier.MulWrap(z, x, f.y)
	default:
		f.multiplier.Mul(z, x, f.y)
	}
	return z
}

// mul sets z to |x|*y with the sign of x, and returns z.
func (f *factor) mul(z, x *big.Int) *big.Int {
	negative := x.Sign() < 0
	product := f.mulLimbs(room(z, f.productLen(size(x)), x, x), limbs(x))
	return negateIf(setLimbs(z, product), negative)
}
