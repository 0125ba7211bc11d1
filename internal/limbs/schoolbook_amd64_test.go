//go:build !purego

package limbs

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/roundingtest"
)

// The back ends use each kernel only at the lengths where it wins. These tests
// take it through the others too.

func TestADXKernels(t *testing.T) {
	if !isa.HasADX() {
		t.Skip("the CPU lacks BMI2 or ADX")
	}
	k := avx2()
	k.mul, k.sqr = mulADX, sqrADX
	checkProductKernels(t, k, 1)
}

// forEachFloatKernel runs f as a subtest on each pair of floating-point kernels that the CPU has.
func forEachFloatKernel(t *testing.T, f func(t *testing.T, k *Kernels)) {
	for set, kernels := range map[isa.Set]Kernels{
		isa.AVX2:   {mul: mulAVX2, sqr: sqrAVX2},
		isa.AVX512: {mul: mulAVX512, sqr: sqrAVX512},
	} {
		t.Run(set.String(), func(t *testing.T) {
			if !slices.Contains(isa.Available(), set) || !isa.HasADX() {
				t.Skip("the CPU lacks the instructions")
			}
			k := For(set)
			k.mul, k.sqr = kernels.mul, kernels.sqr
			f(t, k)
		})
	}
}

func TestFloatKernels(t *testing.T) {
	forEachFloatKernel(t, func(t *testing.T, k *Kernels) { checkProductKernels(t, k, minFloatLimbs) })
}

// repeatDigit returns n limbs in which every digit of 48 bits is the same.
func repeatDigit(digit uint64, n int) []uint64 {
	bytes := slices.Repeat(binary.LittleEndian.AppendUint64(nil, digit)[:6], 2*n)
	x := make([]uint64, n)
	for i := range x {
		x[i] = binary.LittleEndian.Uint64(bytes[8*i:])
	}
	return x
}

// The largest digit, times itself, takes a chain's high part to its bound. Times
// the others it is just off a multiple of 2^48, or just off halfway, so that in
// some mode every product moves the low part as far as it can, and the same way.
func TestFloatKernelsAtTheirBounds(t *testing.T) {
	const largest = 1<<48 - 1
	forEachFloatKernel(t, func(t *testing.T, k *Kernels) {
		check := func(t *testing.T) {
			for _, digit := range []uint64{0, 1, 1<<47 - 1, 1 << 47, 1<<47 + 1, largest} {
				y := repeatDigit(digit, k.maxSqr)
				checkLimbProduct(t, k.Schoolbook, y, y)
				for _, n := range []int{minFloatLimbs, k.maxShort} {
					checkLimbProduct(t, k.mul, repeatDigit(largest, k.maxArea/n), y[:n])
				}
			}
		}
		t.Run("nearest", check)
		roundingtest.Each(t, check)
	})
}

func TestIFMAKernels(t *testing.T) {
	if !slices.Contains(isa.Available(), isa.AVX512IFMA) {
		t.Skip("the CPU lacks IFMA")
	}
	k := ifma()
	k.mul, k.sqr = mulIFMA, sqrIFMA
	checkProductKernels(t, k, 1)
}
