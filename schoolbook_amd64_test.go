//go:build !purego

package ntt

import "testing"

// The back ends use each kernel only at the lengths where it wins. These tests
// take it through the others too.

func TestADXKernels(t *testing.T) {
	if !hasADX() {
		t.Skip("the CPU lacks BMI2 or ADX")
	}
	k := avx2Limbs()
	k.mul, k.sqr = mulADX, sqrADX
	checkProductKernels(t, k)
}

func TestIFMAKernels(t *testing.T) {
	if backends[len(backends)-1].name != "avx512ifma" {
		t.Skip("the CPU lacks IFMA")
	}
	k := ifmaLimbs()
	k.mul, k.sqr = mulIFMA, sqrIFMA
	checkProductKernels(t, k)
}
