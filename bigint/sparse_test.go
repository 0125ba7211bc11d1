package bigint

import (
	"math/big"
	"strings"
	"testing"
)

// TestMulSparse takes every factor of five limbs that are at or next to an extreme.
func TestMulSparse(t *testing.T) {
	values := []uint64{0, 1, 1<<64 - 2, 1<<64 - 1}
	for _, x := range append(shapes(newRand(), 3), one) {
		for choice := range 1 << 10 {
			y := make([]uint64, 5)
			for i := range y {
				y[i] = values[choice>>(2*i)%4]
			}
			z := limbs(random(newRand(), size(x)+len(y)))
			mulSparse(z, limbs(x), y)
			factor := setLimbs(new(big.Int), y)
			expect(t, "mulSparse", setLimbs(new(big.Int), z), times(x, factor), x, factor)
		}
	}
}

func TestSpecialShapes(t *testing.T) {
	rng := newRand()
	all := specialShapes(rng, 2*threshold.div)
	for _, x := range all {
		if want := strings.Contains(x.name, "^k"); isSparse(limbs(x.value)) != want {
			t.Errorf("isSparse(%s) is not %t", x.name, want)
		}
		for _, y := range all {
			checkMul(t, neg(x.value), y.value)
			product := times(x.value, y.value)
			for _, dividend := range []*big.Int{product, sub(product, one), neg(add(product, random(rng, threshold.div)))} {
				checkDivision(t, dividend, y.value)
				checkOtherDivisions(t, dividend, y.value)
			}
		}
	}
}
