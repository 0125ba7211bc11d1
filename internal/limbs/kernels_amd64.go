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

// minFloatLimbs is the shortest operand that a floating-point kernel is given.
// With it, maxArea keeps the other to the 1024 limbs that its frame holds.
const minFloatLimbs = 8

func avx2() *Kernels {
	k := *generic
	k.add, k.sub = addAVX2, subAVX2
	if isa.HasADX() {
		k.mul, k.sqr, k.stopsEarly = mulADXOrAVX2, sqrADXOrAVX2, true
		k.maxShort, k.maxArea, k.maxSqr = 90, minFloatLimbs*1024, 192 // what the kernels' frames hold
		k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 80, 80, 108
	}
	return &k
}

func avx512() *Kernels {
	k := avx2()
	k.add, k.sub = addAVX512, subAVX512
	if isa.HasADX() {
		k.mul, k.sqr = mulADXOrAVX512, sqrADXOrAVX512
		k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 91, 91, 170
	}
	return k
}

func ifma() *Kernels {
	k := avx512()
	k.mul, k.sqr, k.stopsEarly = mulIFMA, sqrIFMA, false
	if isa.HasADX() {
		k.mul, k.sqr = mulADXOrIFMA, sqrADXOrIFMA
	}
	k.maxShort, k.maxArea, k.maxSqr = 256, 1<<17, 256 // what the kernels' frames hold
	k.karatsubaMul, k.karatsubaSliced, k.karatsubaSqr = 150, 220, 257
	return k
}

// Each back end leaves to MULX the products that do not repay a change of radix.

func mulADXOrAVX2(z, x, y []uint64) {
	if len(y) <= minFloatLimbs || len(x)*len(y) < 320 {
		mulADX(z, x, y)
	} else {
		mulAVX2(z, x, y)
	}
}

func mulADXOrAVX512(z, x, y []uint64) {
	if len(y) < minFloatLimbs || len(x)*len(y) < 190 {
		mulADX(z, x, y)
	} else {
		mulAVX512(z, x, y)
	}
}

func mulADXOrIFMA(z, x, y []uint64) {
	if len(y) == 1 || len(x)*len(y) < 80 {
		mulADX(z, x, y)
	} else {
		mulIFMA(z, x, y)
	}
}

func sqrADXOrAVX2(z, x []uint64) {
	if len(x) < 20 {
		sqrADX(z, x)
	} else {
		sqrAVX2(z, x)
	}
}

func sqrADXOrAVX512(z, x []uint64) {
	if len(x) < 19 {
		sqrADX(z, x)
	} else {
		sqrAVX512(z, x)
	}
}

func sqrADXOrIFMA(z, x []uint64) {
	if len(x) < 11 {
		sqrADX(z, x)
	} else {
		sqrIFMA(z, x)
	}
}
