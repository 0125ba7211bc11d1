package main

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/kernel"
)

// extensionSets are by architecture and unit, in order of preference.
var extensionSets = map[string][]struct {
	unit string
	sets []kernel.ExtensionSet
}{
	"amd64": {
		{"AVX512", []kernel.ExtensionSet{
			{ISA: "AVX512IFMA", Radix: arith.Radix52, Narrow: arith.NarrowRadix52},
			{ISA: "AVX512", Radix: arith.Radix32},
		}},
		{"AVX2", []kernel.ExtensionSet{{ISA: "AVX2", Radix: arith.Radix32}}},
	},
	"arm64": {{"NEON", []kernel.ExtensionSet{{ISA: "NEON", Radix: arith.Radix32}}}},
}

// extensionKernels returns those that extend a basis of primes.
func extensionKernels(arch architecture) (files, error) {
	extend := arch.output("internal/extend/extend")
	for _, s := range extensionSets[arch.name] {
		kernel.Extension(&extend.Package, extend.unit(s.unit), s.sets...)
	}
	return render(extend)
}
