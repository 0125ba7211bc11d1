//go:build !purego

package ntt

import (
	"slices"

	"github.com/klauspost/cpuid/v2"
)

// vectorBackends asks for no extension, as Go itself needs NEON on arm64.
func vectorBackends() []*backend {
	return []*backend{neonBackend(multipliesSlowly(cpuid.CPU.VendorID, cpuid.CPU.Model))}
}

// multipliesSlowly reports whether a core takes three cycles or more for each
// 64-bit multiply. model is the part number and the revision of its MIDR_EL1.
func multipliesSlowly(vendor cpuid.Vendor, model int) bool {
	const cortexA57, cortexA72, cortexA76, neoverseN1 = 0xd07, 0xd08, 0xd0b, 0xd0c
	return vendor == cpuid.ARM && slices.Contains([]int{cortexA57, cortexA72, cortexA76, neoverseN1}, model>>4)
}

// neonBackend leaves to the scalar multiplier what it does faster: NEON
// multiplies integers of only 32 bits. These choices and the thresholds are
// estimates from a model, not measurements; see docs/arm64.md.
func neonBackend(slowMultiplier bool) *backend {
	// The element-wise kernels for moduli below 2^50, and for larger ones.
	small, large := *float50NEON, *shoup62NEON
	b := &backend{
		name:       "neon",
		limbs:      genericLimbs,
		montgomery: lazyEngine(montgomery62NEON, &montgomeryFamily),
		prime50:    lazyEngine(float50NEON, &floatFamily),
		elements:   []*kernels{&small, &large},
	}
	if slowMultiplier {
		b.plans = []*kernels{float50NEON, montgomery62NEON, shoup62NEON, generic61Kernels, genericKernels}
		b.scaleAdd = shoup62NEON.scaleAdd
		b.integers, b.polynomials = threshold{110, 60}, threshold{30, 15}
		large.mulMontgomery = mulMontgomeryGeneric
		return b
	}
	b.plans = []*kernels{float50NEON, generic61Kernels, genericKernels}
	b.scaleAdd = scaleAddGeneric
	b.integers, b.polynomials = threshold{220, 130}, threshold{60, 30}
	small.mulMontgomery, small.reduce = mulMontgomeryGeneric, reduceGeneric
	large = *genericKernels
	large.step, large.add, large.sub, large.neg = shoup62NEON.step, shoup62NEON.add, shoup62NEON.sub, shoup62NEON.neg
	return b
}
