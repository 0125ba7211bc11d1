package poly

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"
)

// A Ring computes with coefficients of type T. Get one from [Int64], [BigInt]
// or [Mod]; the zero value is not usable.
type Ring[T any] struct{ impl arithmetic[T] }

// An arithmetic does a Ring's work, once the lengths have been checked.
type arithmetic[T any] interface {
	Product(l layout, x, y []T) ([]T, error)
	XOR(x, y []T) ([]T, error)
	Hadamard(x []T) ([]T, error)
	InverseHadamard(x []T) ([]T, error)
}

// Int64 returns the integers, held in int64s. A method returns [ErrOverflow]
// exactly when a coefficient of the true result does not fit.
func Int64() Ring[int64] { return Ring[int64]{smallInts{}} }

// BigInt returns the integers of any size. A nil coefficient counts as zero.
// Coefficients may differ widely in size: a few long ones do not make the rest
// costly.
func BigInt() Ring[*big.Int] { return Ring[*big.Int]{bigInts{}} }

// Mod returns the integers modulo any q, even or composite too; 0 stands for
// 2^64. Operands need not be reduced, and results lie in [0, q).
func Mod(q uint64) Ring[uint64] { return Ring[uint64]{residues{q}} }

func (r Ring[T]) arithmetic() arithmetic[T] {
	if r.impl == nil {
		panic("poly: a Ring must come from Int64, BigInt or Mod")
	}
	return r.impl
}

// Mul returns the product x*y, which has len(x)+len(y)-1 coefficients, or none
// if an operand is empty.
func (r Ring[T]) Mul(x, y []T) ([]T, error) { return r.univariate(x, y, linear) }

// Cyclic returns x*y modulo X^n - 1, where n = len(x) = len(y) is any length.
func (r Ring[T]) Cyclic(x, y []T) ([]T, error) { return r.univariate(x, y, cyclic) }

// Negacyclic returns x*y modulo X^n + 1, where n = len(x) = len(y) is any length.
func (r Ring[T]) Negacyclic(x, y []T) ([]T, error) { return r.univariate(x, y, negacyclic) }

// MulArrays returns the product of two polynomials in the same number of
// variables. Along an axis where x and y have lengths m and n, it has length
// m+n-1.
func (r Ring[T]) MulArrays(x, y Array[T]) (Array[T], error) { return r.multivariate(x, y, linear) }

// CyclicArrays returns the convolution of two arrays of the same shape, cyclic
// along every axis.
// Its time and memory follow the size of the arrays, however many axes they have.
func (r Ring[T]) CyclicArrays(x, y Array[T]) (Array[T], error) { return r.multivariate(x, y, cyclic) }

func (r Ring[T]) univariate(x, y []T, w wrap) ([]T, error) {
	if len(x)+len(y) == 0 || w == linear && min(len(x), len(y)) == 0 {
		return nil, nil
	}
	z, err := r.product(Array[T]{[]int{len(x)}, x}, Array[T]{[]int{len(y)}, y}, w)
	return z.Data, err
}

func (r Ring[T]) multivariate(x, y Array[T], w wrap) (Array[T], error) {
	if err := cmp.Or(x.check(), y.check()); err != nil {
		return Array[T]{}, err
	}
	if len(x.Shape)+len(y.Shape) == 0 {
		z, err := r.univariate(x.Data, y.Data, linear)
		return Array[T]{Data: z}, err
	}
	return r.product(x, y, w)
}

func (r Ring[T]) product(x, y Array[T], w wrap) (Array[T], error) {
	l, err := newLayout(x.Shape, y.Shape, w)
	if err != nil {
		return Array[T]{}, err
	}
	z, err := r.arithmetic().Product(l, x.Data, y.Data)
	if err != nil {
		return Array[T]{}, err
	}
	return Array[T]{slices.Clone(l.result), z}, nil
}

// WalshHadamard returns the Walsh-Hadamard transform of x, unscaled and in
// natural order: element k is the sum of all x[j], negated where j&k has an odd
// number of ones. len(x) must be a power of two.
func (r Ring[T]) WalshHadamard(x []T) ([]T, error) {
	if err := checkTransformLen(len(x)); err != nil {
		return nil, err
	}
	return r.arithmetic().Hadamard(x)
}

// InverseWalshHadamard undoes [Ring.WalshHadamard]: it is the same transform,
// divided by n = len(x). It returns [ErrInexact] if the result is not made of
// integers, or if the modulus is even and n > 1.
func (r Ring[T]) InverseWalshHadamard(x []T) ([]T, error) {
	if err := checkTransformLen(len(x)); err != nil {
		return nil, err
	}
	return r.arithmetic().InverseHadamard(x)
}

// XOR returns the XOR convolution of x and y: element k is the sum of
// x[i]*y[j] over i^j == k. Both must have the same length, a power of two. Even
// moduli work too.
func (r Ring[T]) XOR(x, y []T) ([]T, error) {
	if len(x) != len(y) {
		return nil, fmt.Errorf("%w: lengths %d and %d differ", ErrShape, len(x), len(y))
	}
	if err := checkTransformLen(len(x)); err != nil {
		return nil, err
	}
	return r.arithmetic().XOR(x, y)
}

func checkTransformLen(n int) error {
	switch {
	case bits.OnesCount(uint(n)) != 1:
		return fmt.Errorf("%w: length %d is not a power of two", ErrShape, n)
	case n > maxLen:
		return errTooLong
	}
	return nil
}
