//go:build !purego

package isa

import (
	"slices"

	"github.com/klauspost/cpuid/v2"
)

// vectorSets asks for no extension, as Go itself needs NEON on arm64.
func vectorSets() []Set { return []Set{setOfCore(cpuid.CPU.VendorID, cpuid.CPU.Model)} }

// setOfCore knows the cores that take three cycles or more for each 64-bit
// multiply. model is the part number and the revision of MIDR_EL1.
func setOfCore(vendor cpuid.Vendor, model int) Set {
	const cortexA57, cortexA72, cortexA76, neoverseN1 = 0xd07, 0xd08, 0xd0b, 0xd0c
	if vendor == cpuid.ARM && slices.Contains([]int{cortexA57, cortexA72, cortexA76, neoverseN1}, model>>4) {
		return NEONSlowMultiplier
	}
	return NEON
}
