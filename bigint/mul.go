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

func mulLarge(m ntt.Multiplier, z, x, y *big.Int) *big.Int {
	negative := x.Sign() != y.Sign()
	xl := limbs(x)
	yl := xl
	if y != x {
		yl = limbs(y)
	}
	product := room(z, len(xl)+len(yl), x, y)
	m.Mul(product, xl, yl)
	return negateIf(setLimbs(z, product), negative)
}
