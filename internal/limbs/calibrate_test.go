package limbs

import (
	"testing"

	"github.com/ntt/ntt/internal/testkit"
)

// TestCalibrate prints the thresholds of each table. Run it on an idle machine.
func TestCalibrate(t *testing.T) {
	testkit.NeedCalibrate(t)
	forEachSet(t, func(t *testing.T, k *Kernels) {
		t.Log("karatsubaMul:", k.karatsubaCrossover(&k.karatsubaMul, 1, false))
		t.Log("karatsubaSliced:", k.karatsubaCrossover(&k.karatsubaSliced, 16, false))
		t.Log("karatsubaSqr:", k.karatsubaCrossover(&k.karatsubaSqr, 1, true))
	})
}

// karatsubaCrossover races schoolbook against one level of Karatsuba's method.
func (k *Kernels) karatsubaCrossover(threshold *int, ratio int, square bool) int {
	defer func(old int) { *threshold = old }(*threshold)
	return testkit.Crossover(16, 400, func(n int) (before, after func()) {
		z, x, y := testkit.Factors(ratio*n, n)
		if *threshold = n; square {
			x = y
		}
		return func() { k.Schoolbook(z, x, y) }, func() { k.Karatsuba(z, x, y) }
	})
}
