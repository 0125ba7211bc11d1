package classic

import (
	"errors"
	"fmt"
	"math"
)

// The errors that the multipliers wrap.
var (
	ErrLength   = errors.New("classic: wrong length")
	ErrTooLarge = errors.New("classic: operands too large")
	ErrDigit    = errors.New("classic: bad digit or base")
)

// maxLimbs keeps every bit position inside an int. It only matters on 32-bit
// targets.
const maxLimbs = math.MaxInt / 128

// multiply checks the lengths, and sets z = product(x, y).
func multiply(z, x, y []uint64, product func(x, y nat) nat) error {
	if len(z) != len(x)+len(y) {
		return fmt.Errorf("%w: len(z) is %d, not %d + %d", ErrLength, len(z), len(x), len(y))
	}
	if len(z) > maxLimbs {
		return fmt.Errorf("%w: the product has %d limbs, more than %d", ErrTooLarge, len(z), maxLimbs)
	}
	n := copy(z, product(trim(x), trim(y)))
	clear(z[n:])
	return nil
}
