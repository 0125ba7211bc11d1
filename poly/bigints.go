package poly

import (
	"fmt"
	"math/big"
)

// bigInts is the arithmetic of integers of any size.
type bigInts struct{}

func (bigInts) Product(l layout, x, y []*big.Int) ([]*big.Int, error) {
	if l.wrap == linear && len(l.x) > 1 {
		return convolve(kronecker{}, l, x, y)
	}
	a, b := measureOf(x), measureOf(y)
	width := slotWidth(a.longest, b.longest, min(len(x), len(y)))
	switch even := a.even && b.even; {
	case len(l.x) == 1 && !l.hasFull():
		return nil, fmt.Errorf("%w in the full product", errTooLong)
	case len(l.x) == 1 && even && packsWhole(l, a, b):
		return mulWhole(x, y, l.wrap, int(width)), nil
	case len(l.x) > 1:
		if c := (periodic{l.x, l.axesPlan()}); c.beatsPadding(l, a, b) {
			return convolve(c, flatLayout(len(x)), x, y)
		}
	}
	return convolve(kronecker{}, l, x, y)
}

func (bigInts) XOR(x, y []*big.Int) ([]*big.Int, error) {
	return convolve(dyadic{}, flatLayout(len(x)), x, y)
}

// Hadamard needs no plan: every element counts in every result, so those are all
// about as long as the longest, and the network lengthens a number no sooner than
// a long one reaches it.
func (bigInts) Hadamard(x []*big.Int) ([]*big.Int, error) {
	width := int64(measureOf(x).longest) + int64(logCeil(len(x))) + 1
	if width > maxBits/int64(len(x)) {
		return nil, errTooBig
	}
	z := newInts(len(x), int(width))
	for i, c := range x {
		if c != nil {
			z[i].Set(c)
		}
	}
	transform(z, bigLevel)
	return z, nil
}

func (r bigInts) InverseHadamard(x []*big.Int) ([]*big.Int, error) {
	z, err := r.Hadamard(x)
	if err != nil {
		return nil, err
	}
	levels := uint(logCeil(len(x)))
	for _, c := range z {
		if c.Sign() != 0 && c.TrailingZeroBits() < levels {
			return nil, errIndivisible(len(x))
		}
		c.Rsh(c, levels)
	}
	return z, nil
}

func bigLevel(a []*big.Int, half int) {
	var difference big.Int
	for i := 0; i < len(a); i = nextPair(i, half) {
		difference.Sub(a[i], a[i+half])
		a[i].Add(a[i], a[i+half])
		a[i+half].Set(&difference)
	}
}
