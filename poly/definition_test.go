package poly

// Every operation by its definition, over math/big.

import (
	"math/big"
	"math/bits"
)

func zeros(n int) []*big.Int {
	z := make([]*big.Int, n)
	for i := range z {
		z[i] = new(big.Int)
	}
	return z
}

// sumProducts adds each x[i]*y[j] to the element that place names, with its sign.
func sumProducts(n int, x, y []*big.Int, place func(i, j int) (k int, negate bool)) []*big.Int {
	z := zeros(n)
	var term big.Int
	for i := range x {
		for j := range y {
			k, negate := place(i, j)
			if term.Mul(x[i], y[j]); negate {
				term.Neg(&term)
			}
			z[k].Add(z[k], &term)
		}
	}
	return z
}

// sumArrayProducts adds the indices along each axis, modulo the result's shape.
func sumArrayProducts(shape []int, x, y Array[*big.Int]) []*big.Int {
	return sumProducts(count(shape), x.Data, y.Data, func(i, j int) (k int, negate bool) {
		stride := 1
		for a := len(shape) - 1; a >= 0; a-- {
			k += (i%x.Shape[a] + j%y.Shape[a]) % shape[a] * stride
			i, j, stride = i/x.Shape[a], j/y.Shape[a], stride*shape[a]
		}
		return k, false
	})
}

func count(shape []int) int {
	n := 1
	for _, length := range shape {
		n *= length
	}
	return n
}

func signedSums(x []*big.Int) []*big.Int {
	return sumProducts(len(x), x, repeated(big.NewInt(1), len(x)), func(j, k int) (int, bool) {
		return k, oddOverlap(j, k)
	})
}

func oddOverlap(j, k int) bool { return bits.OnesCount(uint(j&k))%2 == 1 }

func repeated(c *big.Int, n int) []*big.Int {
	z := zeros(n)
	for i := range z {
		z[i].Set(c)
	}
	return z
}
