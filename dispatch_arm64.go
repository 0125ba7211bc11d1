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

// neonBackend leaves moduli past floatLimit to the scalar multiplier, unless
// that is slow: NEON multiplies only 32 bits by 32. This choice and the
// thresholds are estimates from a model, not measurements; see docs/arm64.md.
func neonBackend(slowMultiplier bool) *backend {
	b := &backend{
		name:       "neon",
		limbs:      genericLimbs,
		montgomery: lazyEngine(montgomery62NEON, &montgomeryFamily),
		float:      lazyEngine(float50NEON, &floatFamily),
		plans:      []*kernels{float50NEON, genericKernels},
		elements:   []*kernels{float50NEON, scalarProductsNEON()},
		scaleAdd:   scaleAddGeneric,
		thresholds: thresholds{400, 200, 50, 25},
	}
	if slowMultiplier {
		b.plans = []*kernels{float50NEON, montgomery62NEON, shoup62NEON, genericKernels}
		b.elements = []*kernels{float50NEON, shoup62NEON}
		b.scaleAdd = shoup62NEON.scaleAdd
	}
	return b
}

// scalarProductsNEON returns the pure-Go kernels with vector sums.
func scalarProductsNEON() *kernels {
	k, sums := *genericKernels, shoup62NEON
	k.step, k.add, k.sub, k.neg = sums.step, sums.add, sums.sub, sums.neg
	return &k
}
