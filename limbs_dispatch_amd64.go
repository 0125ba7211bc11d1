//go:build !purego

package ntt

import "golang.org/x/sys/cpu"

// avx2Limbs returns the scalar kernels: AVX2 has nothing that beats them.
func avx2Limbs() *limbKernels {
	k := *genericLimbs
	k.add, k.sub = addLimbsChain, subLimbsChain
	if hasADX() {
		k.mul, k.sqr = mulADX, sqrSmallADX
		k.maxShort, k.maxArea = 128, 1<<15
		k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 48, 48, 80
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
	k.maxShort, k.maxArea = 256, 1<<17
	k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 128, 192, 224
	return k
}

func hasADX() bool { return cpu.X86.HasBMI2 && cpu.X86.HasADX }

func sqrSmallADX(z, x []uint64) {
	if len(x) < 6 {
		mulADX(z, x, x)
	} else {
		sqrADX(z, x)
	}
}

// mulADXOrIFMA leaves to MULX the products that do not repay a change of radix.
func mulADXOrIFMA(z, x, y []uint64) {
	if len(x)*(len(y)-2) < 64 {
		mulADX(z, x, y)
	} else {
		mulIFMA(z, x, y)
	}
}

func sqrADXOrIFMA(z, x []uint64) {
	if len(x) < 12 {
		sqrSmallADX(z, x)
	} else {
		sqrIFMA(z, x)
	}
}
