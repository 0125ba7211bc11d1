package poly

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func errorOf[T any](_ T, err error) error { return err }

func checkErrors(t *testing.T, want error, errs map[string]error) {
	t.Helper()
	for name, err := range errs {
		if !errors.Is(err, want) {
			t.Errorf("%s: error %v, want %v", name, err, want)
		}
	}
}

func array(n int, shape ...int) Array[int64] { return Array[int64]{shape, make([]int64, n)} }

func TestEmptyOperands(t *testing.T) {
	r := Int64()
	for i, z := range [][]int64{
		must(r.Mul(nil, nil)), must(r.Mul([]int64{1, 2}, nil)), must(r.Mul(nil, []int64{1, 2})),
		must(r.Cyclic(nil, nil)), must(r.Negacyclic(nil, nil)),
	} {
		if len(z) != 0 {
			t.Errorf("case %d gives %v", i, z)
		}
	}
}

func TestWrongShapes(t *testing.T) {
	r, x := Int64(), make([]int64, 8)
	checkErrors(t, ErrShape, map[string]error{
		"unequal Cyclic":     errorOf(r.Cyclic(x, x[:3])),
		"empty Negacyclic":   errorOf(r.Negacyclic(nil, x)),
		"unequal XOR":        errorOf(r.XOR(x, x[:4])),
		"XOR of 6":           errorOf(r.XOR(x[:6], x[:6])),
		"empty transform":    errorOf(r.WalshHadamard(nil)),
		"inverse of 3":       errorOf(r.InverseWalshHadamard(x[:3])),
		"no axis, no data":   errorOf(r.MulArrays(array(0), array(1))),
		"no axis, much data": errorOf(r.CyclicArrays(array(2), array(2))),
		"no axis and one":    errorOf(r.MulArrays(array(1), array(1, 1))),
		"empty axis":         errorOf(r.MulArrays(array(0, 0), array(1, 1))),
		"negative axes":      errorOf(r.MulArrays(array(4, 2, 2), array(4, -2, -2))),
		"too little data":    errorOf(r.MulArrays(array(3, 2, 2), array(4, 2, 2))),
		"too much data":      errorOf(r.MulArrays(array(4, 2, 2), array(5, 2, 2))),
		"overflowing volume": errorOf(r.MulArrays(array(1, math.MaxInt, math.MaxInt), array(1, 1, 1))),
		"different axes":     errorOf(r.MulArrays(array(4, 4), array(4, 2, 2))),
		"different shapes":   errorOf(r.CyclicArrays(array(6, 2, 3), array(6, 3, 2))),
	})
}

func TestInexactInverses(t *testing.T) {
	x := []int64{2, 0, 0, 0} // the first level divides exactly, and the second does not
	checkErrors(t, ErrInexact, map[string]error{
		"Int64":     errorOf(Int64().InverseWalshHadamard(x)),
		"BigInt":    errorOf(BigInt().InverseWalshHadamard(mapped(x, big.NewInt))),
		"even":      errorOf(Mod(10).InverseWalshHadamard([]uint64{2, 0})),
		"mod 2^64":  errorOf(Mod(0).InverseWalshHadamard([]uint64{2, 0})),
		"negatives": errorOf(Int64().InverseWalshHadamard([]int64{-1, -2})),
	})
}

func TestLimitsComeBeforeAllocation(t *testing.T) {
	const side = 1 << 14
	column, row := array(side, side, 1), array(side, 1, side)
	cube := array(1<<18, slices.Repeat([]int{2}, 18)...)
	// One long coefficient makes all 2^10 of a result long.
	skewed, ones := make([]*big.Int, 1<<10), repeated(big.NewInt(1), 1<<10)
	skewed[0] = powerOfTwo(maxBits>>10, 0)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	checkErrors(t, ErrTooLarge, map[string]error{
		"outer product": errorOf(Int64().MulArrays(column, row)),
		"many axes":     errorOf(Int64().MulArrays(cube, cube)),
		"big Mul":       errorOf(BigInt().Mul(skewed, ones)),
		"big XOR":       errorOf(BigInt().XOR(ones, skewed)),
		"big transform": errorOf(BigInt().WalshHadamard(skewed)),
		"big inverse":   errorOf(BigInt().InverseWalshHadamard(skewed)),
		"transform":     checkTransformLen(2 * maxLen),
		"wrapped":       errorOf(newLayout([]int{maxLen/2 + 1, 2}, []int{maxLen/2 + 1, 2}, cyclic)),
		"one too long":  errorOf(newLayout([]int{maxLen}, []int{2}, linear)),
	})
	runtime.ReadMemStats(&after)
	if n := after.TotalAlloc - before.TotalAlloc; n > 1<<16 {
		t.Errorf("the refusals allocated %d bytes", n)
	}
	checkErrors(t, nil, map[string]error{
		"longest transform": checkTransformLen(maxLen),
		"longest product":   errorOf(newLayout([]int{maxLen}, []int{1}, linear)),
	})
}

func TestZeroRingPanics(t *testing.T) {
	defer func() {
		if r := fmt.Sprint(recover()); !strings.HasPrefix(r, "poly:") {
			t.Errorf("panic %q", r)
		}
	}()
	t.Error(Ring[int64]{}.Mul([]int64{1}, []int64{1}))
}
