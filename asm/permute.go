package main

import (
	"github.com/ntt/ntt/asm/kernel"
	"github.com/ntt/ntt/asm/vector"
)

// permutationUnits are by architecture, in order of preference.
var permutationUnits = map[string][]string{"amd64": {"AVX512", "AVX2"}, "arm64": {"NEON"}}

// permutationKernels returns those of automorphisms.
func permutationKernels(arch architecture) (files, error) {
	permute := arch.output("internal/permute/permute")
	for _, name := range permutationUnits[arch.name] {
		kernel.Permutation(&permute.Package, permute.unit(name).(vector.LineUnit))
	}
	return render(permute)
}
