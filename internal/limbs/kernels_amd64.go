//go:build !purego

package limbs

import "github.com/ntt/ntt/internal/isa"

func nativeKernels(set isa.Set) *Kernels {
	switch set {
	case isa.AVX2:
		return avx2()
	case isa.AVX512:
		return avx512()
	case isa.AVX512IFMA:
		return ifma()
	}
	return nil
}

// avx2 returns the scalar kernels: AVX2 has nothing that beats them.
func avx2() *Kernels {
	k := *generic
	k.add, k.sub = addChain, subChain
	if isa.HasADX() {
		k.mul, k.sqr = mulADX, sqrOrMulADX
		k.maxShort, k.maxArea, k.maxSqr = 128, 1<<15, 256
		k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 44, 56, 72
	}
	return &k
}

func avx512() *Kernels {
	k := avx2()
	k.add, k.sub = addAVX512, subAVX512
	return k
}

func ifma() *Kernels {
	k := avx512()
	k.mul, k.sqr = mulIFMA, sqrIFMA
	if isa.HasADX() {
		k.mul, k.sqr = mulADXOrIFMA, sqrADXOrIFMA
	}
	k.maxShort, k.maxArea, k.maxSqr = 256, 1<<17, 256 // what the kernels' frames hold
	k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 150, 220, 257
	return k
}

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
