package bigint

import (
	"math/big"

	"github.com/ntt/ntt"
)

// Mul sets z to the product x*y and returns z, like [big.Int.Mul].
func Mul(z, x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.mul {
		return z.Mul(x, y)
	}
	return mulLarge(ntt.Multiplier{}, z, x, y)
}

// mulLarge is Mul for operands that are not zero.
func mulLarge(m ntt.Multiplier, z, x, y *big.Int) *big.Int {
	negative := x.Sign() != y.Sign()
	xl := detachedLimbs(x)
	yl := xl
	if y != x {
		yl = detachedLimbs(y)
	}
	product := room(z, len(xl)+len(yl), x, y)
	i, j := lowZeros(xl), lowZeros(yl)
	clear(product[:i+j])
	switch p, a, b := product[i+j:], xl[i:], yl[j:]; {
	case len(b) == 1 || isSparse(b):
		mulSparse(p, a, b)
	case len(a) == 1 || isSparse(a):
		mulSparse(p, b, a)
	default:
		m.Mul(p, a, b)
	}
	return negateIf(setLimbs(z, product), negative)
}
