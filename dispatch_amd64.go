//go:build !purego

package ntt

import "golang.org/x/sys/cpu"

// vectorBackends lists the back ends whose every extension is present. Each
// builds on the one before, whose narrower kernels still serve short plans.
func vectorBackends() []*backend {
	x := &cpu.X86
	if !x.HasAVX || !x.HasAVX2 || !x.HasFMA {
		return nil
	}
	avx2 := &backend{
		name:        "avx2",
		limbs:       avx2Limbs(),
		montgomery:  lazyEngine(montgomery62AVX2, &montgomeryFamily),
		prime50:     lazyEngine(float50AVX2, &floatFamily),
		plans:       []*kernels{float50AVX2, montgomery62AVX2, shoup61AVX2, shoup62AVX2, generic61Kernels, genericKernels},
		elements:    []*kernels{float50AVX2, shoup61AVX2, shoup62AVX2},
		scaleAdd:    shoup62AVX2.scaleAdd,
		integers:    threshold{185, 56},
		polynomials: threshold{45, 17},
	}
	if !x.HasAVX512 || !x.HasAVX512F || !x.HasAVX512DQ {
		return []*backend{avx2}
	}
	avx512 := &backend{
		name:        "avx512",
		limbs:       avx512Limbs(),
		montgomery:  lazyEngine(montgomery62AVX512, &montgomeryFamily),
		prime50:     lazyEngine(float50AVX512, &floatFamily),
		plans:       append([]*kernels{float50AVX512, float50AVX2, shoup61AVX512, shoup62AVX512}, avx2.plans...),
		elements:    []*kernels{float50AVX512, shoup61AVX512, shoup62AVX512},
		scaleAdd:    shoup62AVX512.scaleAdd,
		integers:    threshold{100, 36},
		polynomials: threshold{44, 10},
	}
	if !x.HasAVX512IFMA || !x.HasAVX512VBMI || !x.HasAVX512BW {
		return []*backend{avx2, avx512}
	}
	ifma := *avx512
	ifma.name, ifma.limbs = "avx512ifma", ifmaLimbs()
	ifma.plans = append([]*kernels{ifma49AVX512, ifma50AVX512}, avx512.plans...)
	ifma.prime50 = lazyEngine(ifma49AVX512, &ifmaFamily)
	ifma.integers = threshold{440, 160}
	return []*backend{avx2, avx512, &ifma}
}
