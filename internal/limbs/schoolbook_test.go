package limbs

import (
	"math/big"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// checkLimbProduct compares mul with math/big.
func checkLimbProduct(t *testing.T, mul func(z, x, y []uint64), x, y []uint64) {
	t.Helper()
	z := testkit.Junk(len(x) + len(y))
	mul(z, x, y)
	if testkit.IntOf(z).Cmp(new(big.Int).Mul(testkit.IntOf(x), testkit.IntOf(y))) != 0 {
		t.Fatalf("wrong product of %d and %d limbs (a square: %t)", len(x), len(y), words.Same(x, y))
	}
}

func TestMulLimbsGeneric(t *testing.T) {
	forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
		for n := 1; n <= 20; n++ {
			for m := 1; m <= n; m++ {
				checkLimbProduct(t, mulGeneric, draw(n), draw(m))
			}
		}
	})
}

// checkProductKernels compares mul and sqr with their twin between guard pages.
// Limbs and vectors of digits line up every 13 limbs or sooner, and strips every 8,
// so two periods of each length are tried from least, and then the longest that k allows.
func checkProductKernels(t *testing.T, k *Kernels, least int) {
	small := 28
	if testing.Short() {
		small = 14
	}
	small = min(small, k.maxShort)
	longest := max(k.maxArea/k.maxShort, k.maxSqr)
	zRoom, xRoom, yRoom := newFence(t, 2*longest), newFence(t, longest), newFence(t, longest)
	check := func(t *testing.T, x, y []uint64) {
		t.Helper()
		want := make([]uint64, len(x)+len(y))
		mulGeneric(want, x, y)
		for _, side := range guard.Sides {
			z := zRoom.place(side, testkit.Junk(len(want)))
			if words.Same(x, y) {
				k.sqr(z, xRoom.place(side, x))
			} else {
				k.mul(z, xRoom.place(side, x), yRoom.place(side, y))
			}
			if !slices.Equal(z, want) {
				t.Fatalf("%x * %x (a square: %t): got %x, want %x", x, y, words.Same(x, y), z, want)
			}
			z, n := zRoom.place(side, testkit.Junk(len(want))), 1+int(want[len(want)/2]%uint64(len(want)))
			if k.MulLow(z, x, y, n) != (k.stopsEarly && k.mulTakes(len(x), len(y))) || k.MulLow(z, y, x, n) && !slices.Equal(z[:n], want[:n]) {
				t.Fatalf("%x * %x: got %x, want the %d low limbs of %x", x, y, z, n, want)
			}
		}
	}
	forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
		for m := least; m <= small; m++ {
			for n := m; n <= m+small; n++ {
				check(t, draw(n), draw(m))
			}
			x := draw(m)
			check(t, x, x)
		}
		for less := range 2 {
			x := draw(k.maxSqr - less)
			check(t, x, x)
			check(t, draw(k.maxArea/k.maxShort), draw(k.maxShort-less))
		}
	})
}

func TestProductKernels(t *testing.T) {
	forEachSet(t, func(t *testing.T, k *Kernels) { checkProductKernels(t, k, 1) })
}

func TestMulShort(t *testing.T) {
	forEachSet(t, func(t *testing.T, k *Kernels) {
		mul := func(z, x, y []uint64) {
			if !k.MulShort(z, x, y) {
				t.Fatalf("declined %d and %d limbs", len(x), len(y))
			}
		}
		for n := 1; n < 20; n++ {
			x := testkit.Junk(n)
			for _, y := range [][]uint64{x, x[:1], x[n/2:], testkit.Junk(50)} {
				checkLimbProduct(t, mul, x, y)
			}
		}
		one, long := []uint64{1}, testkit.Junk(min(k.karatsubaMul, k.maxShort+1))
		for _, declined := range [][2][]uint64{
			{nil, nil}, {one, nil}, {one, {0}}, {{1, 0}, one}, {long, long}, {one, testkit.Junk(k.maxArea)},
		} {
			x, y := declined[0], declined[1]
			z := testkit.Junk(len(x) + len(y))
			if before := slices.Clone(z); k.MulShort(z, x, y) || !slices.Equal(z, before) {
				t.Errorf("did not decline %d and %d limbs", len(x), len(y))
			}
		}
	})
}

func TestSchoolbookPieces(t *testing.T) {
	forEachSet(t, func(t *testing.T, k *Kernels) {
		short, area := k.maxShort, k.maxArea
		shapes := [][2]int{
			{short + 1, short + 1}, {2*short + 1, short + 2}, {3 * short, 2*short + 1},
			{area/short + 1, short}, {2*(area/17) + 3, 17},
		}
		if !testing.Short() {
			shapes = append(shapes, [2]int{area/thinLimbs + 1, 1})
		}
		forEachLimbPattern(t, func(t *testing.T, draw func(int) []uint64) {
			for _, shape := range shapes {
				y := draw(shape[1])
				checkLimbProduct(t, k.Schoolbook, draw(shape[0]), y)
				checkLimbProduct(t, k.Schoolbook, y, y)
			}
		})
	})
}
