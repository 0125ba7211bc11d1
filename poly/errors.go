package poly

import (
	"errors"
	"fmt"
	"math/bits"
)

// The errors that the methods of a Ring and of a Field wrap.
var (
	// ErrShape reports lengths or shapes that do not suit the operation.
	ErrShape = errors.New("poly: wrong shape")
	// ErrTooLarge reports operands past the package's limits.
	ErrTooLarge = errors.New("poly: too large")
	// ErrOverflow reports a result with a coefficient that does not fit an int64.
	ErrOverflow = errors.New("poly: int64 overflow")
	// ErrInexact reports an inverse transform that cannot divide by its length.
	ErrInexact = errors.New("poly: inexact division")
	// ErrZeroDivisor reports a division by the zero polynomial.
	ErrZeroDivisor = errors.New("poly: division by zero")
	// ErrConstantTerm reports a series whose constant term rules the operation out.
	ErrConstantTerm = errors.New("poly: wrong constant term")
	// ErrCharacteristic reports a series that would need a division by the modulus.
	ErrCharacteristic = errors.New("poly: more terms than the characteristic")
	// ErrRepeatedPoint reports two points of an interpolation that are the same.
	ErrRepeatedPoint = errors.New("poly: repeated point")
)

// The limits, which are lower on 32-bit targets.
const (
	maxLen  = 1 << (24 + 3*(bits.UintSize/64)) // coefficients
	maxBits = 1 << (30 + 5*(bits.UintSize/64)) // in all the big coefficients of a result

	maxFieldLen = 1 << (21 + 6*(bits.UintSize/64)) // terms or points
)

var (
	errTooLong = fmt.Errorf("%w: more than %d coefficients", ErrTooLarge, maxLen)
	errTooBig  = fmt.Errorf("%w: more than %d bits in the result", ErrTooLarge, int64(maxBits))
)

func errIndivisible(n int) error {
	return fmt.Errorf("%w: the transform is not a multiple of its length, %d", ErrInexact, n)
}
