package bigint

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt/internal/roundingtest"
)

// TestDirectedRounding covers the floating-point estimates: a root's first bits, a
// count of digits, and the shapes of trees and of long divisions. The operands are
// too short for transforms.
func TestDirectedRounding(t *testing.T) {
	setThresholds(t, eager)
	roundingtest.Each(t, func(t *testing.T) {
		for length := range 7 * 64 {
			x := lsh(one, length)
			checkSqrt(t, x)
			checkSqrt(t, sub(x, one))
			checkRoot(t, sub(x, one), 3+length%3)
		}
		for base := 3; base <= big.MaxBase; base++ {
			x := pow(base, 200)
			checkText(t, neg(x), base)
			checkText(t, sub(one, x), base)
		}
		checkExtremeDivisions(t, 8, 16)
	})
}
