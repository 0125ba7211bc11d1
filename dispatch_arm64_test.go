//go:build !purego

package ntt

import (
	"os"
	"testing"

	"github.com/klauspost/cpuid/v2"
)

func TestNEONIsSelected(t *testing.T) {
	if Backend() != "neon" {
		t.Fatalf("Backend() is %q with NTT_BACKEND=%q, want neon", Backend(), os.Getenv("NTT_BACKEND"))
	}
	m, err := NewModulus(65537)
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewNegacyclic(m, 1024)
	if err != nil {
		t.Fatal(err)
	}
	if k := m.vector; k.arithmetic != float50 {
		t.Errorf("a Modulus runs %s on %d lanes, want float50 on NEON", k.name, k.lanes)
	}
	for name, pair := range map[string][2]*kernels{
		"Auto":         {Multiplier{}.engine().kernels, float50NEON},
		"Prime50":      {Multiplier{Method: Prime50}.engine().kernels, float50NEON},
		"Montgomery62": {Multiplier{Method: Montgomery62}.engine().kernels, montgomery62NEON},
		"a Plan":       {p.field.kernels, float50NEON},
	} {
		if got, want := pair[0], pair[1]; got != want {
			t.Errorf("%s runs %s on %d lanes, want %s on NEON", name, got.name, got.lanes, want.name)
		}
	}
}

func TestLargePrimesFollowTheMultiplier(t *testing.T) {
	defer func(b *backend) { active = b }(active)
	builtIn, ordinary := Primes()[0], primeFrom(1<<60, 0, 1<<11)
	for _, core := range []struct {
		name              string
		vendor            cpuid.Vendor
		model             int
		builtIn, ordinary *kernels
	}{
		{"Neoverse N1 r3p1", cpuid.ARM, 0xd0c1, montgomery62NEON, shoup62NEON},
		{"Neoverse V2 r0p1", cpuid.ARM, 0xd4f1, genericKernels, generic61Kernels},
		{"another vendor's part 0xd0c", cpuid.Qualcomm, 0xd0c1, genericKernels, generic61Kernels},
		{"unknown", cpuid.VendorUnknown, 0, genericKernels, generic61Kernels},
	} {
		active = neonBackend(multipliesSlowly(core.vendor, core.model))
		for q, want := range map[uint64]*kernels{builtIn: core.builtIn, ordinary: core.ordinary} {
			if got, _ := planKernels(q, 1024); got != want {
				t.Errorf("%s: a plan modulo %d runs %s, want %s", core.name, q, got.name, want.name)
			}
		}
	}
}

// The other tests reach only the kernels that suit this core.
func TestKernelsOfTheOtherKindOfCore(t *testing.T) {
	defer func(list []*backend) { backends = list }(backends)
	backends = []*backend{neonBackend(!multipliesSlowly(cpuid.CPU.VendorID, cpuid.CPU.Model))}
	t.Run("kernels", TestKernelsAgainstTwins)
	t.Run("plans", TestPlansOfEveryBitLength)
	t.Run("elements", TestElementwise)
}
