//go:build !purego

package limbs

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
)

// The back ends use each kernel only at the lengths where it wins. These tests
// take it through the others too.

func TestADXKernels(t *testing.T) {
	if !isa.HasADX() {
		t.Skip("the CPU lacks BMI2 or ADX")
	}
	k := avx2()
	k.mul, k.sqr = mulADX, sqrADX
	checkProductKernels(t, k)
}

func TestIFMAKernels(t *testing.T) {
	if !slices.Contains(isa.Available(), isa.AVX512IFMA) {
		t.Skip("the CPU lacks IFMA")
	}
	k := ifma()
	k.mul, k.sqr = mulIFMA, sqrIFMA
	checkProductKernels(t, k)
}
