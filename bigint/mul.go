package bigint

import (
	"math/big"

	"github.com/ntt/ntt"
)

// Mul sets z to the product x*y and returns z, like [big.Int.Mul].
func Mul(z, x, y *big.Int) *big.Int {
	if smallProduct(x, y) {
		return z.Mul(x, y)
	}
	return mulLarge(ntt.Multiplier{}, z, x, y)
}

// schoolbookLen is the length below which math/big multiplies word by word.
const schoolbookLen = 40

// smallProduct reports whether x*y is left to math/big.
func smallProduct(x, y *big.Int) bool {
	return min(size(x), size(y)) < threshold.mul || skipsZeros(x.Bits(), y.Bits())
}

// skipsZeros reports whether math/big's schoolbook product, which passes over the
// zero words of the shorter factor, would pass over half.
func skipsZeros(x, y []big.Word) bool {
	if len(x) < len(y) {
		y = x
	}
	if len(y) >= schoolbookLen || y[len(y)/4] != 0 && y[len(y)/2] != 0 { // a glance rules out most
		return false
	}
	left := len(y) / 2
	for _, word := range y {
		if word != 0 {
			if left--; left < 0 {
				return false
			}
		}
	}
	return true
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
	if max(len(xl), len(yl)) < schoolbookLen && xl[0] != 0 && yl[0] != 0 { // neither is sparse
		return negateIf(setLimbs(z, mulLimbs(product, xl, yl)), negative)
	}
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
