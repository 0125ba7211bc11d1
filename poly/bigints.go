package poly

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/ntt/ntt/bigint"
)

// bigInts is the arithmetic of integers of any size.
type bigInts struct{}

// Product evaluates both polynomials at a power of two so large that the
// coefficients can be read off the product of the values: Kronecker substitution.
func (bigInts) Product(l layout, x, y []*big.Int) ([]*big.Int, error) {
	width, err := slotBits(l.size, x, y, min(len(x), len(y)))
	if err != nil {
		return nil, err
	}
	square := len(x) == len(y) && &x[0] == &y[0] && slices.Equal(l.x, l.y)
	x, y = spread(l, x, y)
	a := pack(x, width)
	b := a
	if !square {
		b = pack(y, width)
	}
	full := unpack(bigint.Mul(new(big.Int), a, b), l.size, width)
	if l.wrap == linear {
		return full, nil
	}
	z := newInts(volume(l.result, maxLen), width)
	fold(l, z, full, elementWise((*big.Int).Add), elementWise((*big.Int).Sub))
	return z, nil
}

func elementWise(op func(z, x, y *big.Int) *big.Int) func(z, x []*big.Int) {
	return func(z, x []*big.Int) {
		for i := range x {
			op(z[i], z[i], x[i])
		}
	}
}

func (bigInts) XOR(x, y []*big.Int) ([]*big.Int, error) {
	n := len(x)
	width, err := slotBits(n, x, y, n)
	if err != nil {
		return nil, err
	}
	levels := logCeil(n)
	a, b := transformBig(x), transformBig(y)
	z := newInts(n, width+levels)
	for i := range z {
		bigint.Mul(z[i], a[i], b[i])
	}
	transform(z, bigLevel)
	for _, c := range z {
		c.Rsh(c, uint(levels))
	}
	return z, nil
}

func (bigInts) Hadamard(x []*big.Int) ([]*big.Int, error) {
	if _, err := slotBits(len(x), x, nil, len(x)); err != nil {
		return nil, err
	}
	return transformBig(x), nil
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

// transformBig returns the Walsh-Hadamard transform of x.
func transformBig(x []*big.Int) []*big.Int {
	z := newInts(len(x), longest(x)+logCeil(len(x)))
	for i, c := range x {
		if c != nil {
			z[i].Set(c)
		}
	}
	transform(z, bigLevel)
	return z
}

func bigLevel(a []*big.Int, half int) {
	var difference big.Int
	for i := 0; i < len(a); i = nextPair(i, half) {
		difference.Sub(a[i], a[i+half])
		a[i].Add(a[i], a[i+half])
		a[i+half].Set(&difference)
	}
}

// longest returns the bit length of the largest magnitude in x.
func longest(x []*big.Int) int {
	n := 0
	for _, c := range x {
		if c != nil {
			n = max(n, c.BitLen())
		}
	}
	return n
}

// slotBits returns the width, sign included, that holds any sum of the given
// number of products of an element of x and one of y. It is an error if n such
// slots pass the limit.
func slotBits(n int, x, y []*big.Int, terms int) (int, error) {
	width := int64(longest(x)) + int64(longest(y)) + int64(logCeil(terms)) + 1
	if width > maxBits/int64(n) {
		return 0, fmt.Errorf("%w: %d coefficients of %d bits are more than %d bits", ErrTooLarge, n, width, maxBits)
	}
	return int(width), nil
}

// newInts returns n zeros, each with room to compute with numbers of the given
// width. They are allocated in blocks, so that one which outlives the others
// does not keep much memory alive.
func newInts(n, width int) []*big.Int {
	const blockWords = 1 << 10
	words := width/bits.UintSize + 2
	z := make([]*big.Int, n)
	for block := range slices.Chunk(z, max(blockWords/words, 1)) {
		ints, storage := make([]big.Int, len(block)), make([]big.Word, len(block)*words)
		for i := range block {
			block[i] = ints[i].SetBits(storage[i*words : i*words : (i+1)*words])
		}
	}
	return z
}
