//go:build !purego

package ntt

import "golang.org/x/sys/cpu"

// avx2Limbs returns the scalar kernels: AVX2 has nothing that beats them.
func avx2Limbs() *limbKernels {
	k := *genericLimbs
	k.add, k.sub = addLimbsChain, subLimbsChain
	if hasADX() {
		k.mul, k.sqr = mulADX, sqrOrMulADX
		k.maxShort, k.maxArea, k.maxSqr = 128, 1<<15, 256
		k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 44, 56, 72
	}
	return &k
}

func avx512Limbs() *limbKernels {
	k := avx2Limbs()
	k.add, k.sub = addLimbsAVX512, subLimbsAVX512
	return k
}

func ifmaLimbs() *limbKernels {
	k := avx512Limbs()
	k.mul, k.sqr = mulIFMA, sqrIFMA
	if hasADX() {
		k.mul, k.sqr = mulADXOrIFMA, sqrADXOrIFMA
	}
	k.maxShort, k.maxArea, k.maxSqr = 256, 1<<17, 256 // what the kernels' frames hold
	k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 150, 220, 257
	return k
}

func hasADX() bool { return cpu.X86.HasBMI2 && cpu.X86.HasADX }

// sqrOrMulADX leaves to mulADX the squares that do not repay a pass of doubling.
func sqrOrMulADX(z, x []uint64) {
	if len(x) < 8 {
		mulADX(z, x, x)
	} else {
		sqrADX(z, x)
	}
}

// mulADXOrIFMA leaves to MULX the products that do not repay a change of radix.
func mulADXOrIFMA(z, x, y []uint64) {
	if len(y) == 1 || len(x)*len(y) < 80 {
		mulADX(z, x, y)
	} else {
		mulIFMA(z, x, y)
	}
}

func sqrADXOrIFMA(z, x []uint64) {
	if len(x) < 10 {
		sqrOrMulADX(z, x)
	} else {
		sqrIFMA(z, x)
	}
}
