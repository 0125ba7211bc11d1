package poly

import (
	"errors"
	"fmt"
	"math/bits"
)

// The errors that a Ring's methods wrap.
var (
	// ErrShape reports lengths or shapes that do not suit the operation.
	ErrShape = errors.New("poly: wrong shape")
	// ErrTooLarge reports operands past the package's limits.
	ErrTooLarge = errors.New("poly: too large")
	// ErrOverflow reports a result with a coefficient that does not fit an int64.
	ErrOverflow = errors.New("poly: int64 overflow")
	// ErrInexact reports an inverse transform that cannot divide by its length.
	ErrInexact = errors.New("poly: inexact division")
)

// The limits, which are lower on 32-bit targets.
const (
	maxLen  = 1 << (24 + 3*(bits.UintSize/64)) // coefficients
	maxBits = 1 << (30 + 5*(bits.UintSize/64)) // in all the big coefficients of a result
)

var (
	errTooLong = fmt.Errorf("%w: more than %d coefficients", ErrTooLarge, maxLen)
	errTooBig  = fmt.Errorf("%w: more than %d bits in the result", ErrTooLarge, int64(maxBits))
)

func errIndivisible(n int) error {
	return fmt.Errorf("%w: the transform is not a multiple of its length, %d", ErrInexact, n)
}
