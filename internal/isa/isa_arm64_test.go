//go:build !purego

package isa

import (
	"testing"

	"github.com/klauspost/cpuid/v2"
)

func TestSetOfCore(t *testing.T) {
	for name, core := range map[string]struct {
		vendor cpuid.Vendor
		model  int
		want   Set
	}{
		"Neoverse N1 r3p1":            {cpuid.ARM, 0xd0c1, NEONSlowMultiplier},
		"Neoverse V2 r0p1":            {cpuid.ARM, 0xd4f1, NEON},
		"another vendor's part 0xd0c": {cpuid.Qualcomm, 0xd0c1, NEON},
		"unknown":                     {cpuid.VendorUnknown, 0, NEON},
	} {
		if got := setOfCore(core.vendor, core.model); got != core.want {
			t.Errorf("%s has set %d, want %d", name, got, core.want)
		}
	}
}
