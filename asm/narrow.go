package main

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/kernel"
	"github.com/ntt/ntt/asm/neon"
	"github.com/ntt/ntt/asm/vector"
	"github.com/ntt/ntt/asm/x86"
)

// narrowSets are by architecture, the widest unit first.
var narrowSets = map[string][]struct {
	unit   string
	narrow func(wide vector.Unit, bits int) vector.NarrowUnit
	bits   int
	kernel.NarrowSet
}{
	"amd64": {
		{"AVX512", x86.Narrow, 16, staggeredTails(8, ir.Stagger{Lag: 0.1, Reserve: 6})},
		{"AVX2", x86.Narrow, 16, staggeredTails(8, ir.Stagger{Lag: 0.1, Reserve: 2})},
		{"AVX512", x86.Narrow, 32, staggeredTails(16, ir.Stagger{Lag: 0.03, Reserve: 6})},
		{"AVX2", x86.Narrow, 32, staggeredTails(8, ir.Stagger{Lag: 0.1, Reserve: 2})},
	},
	"arm64": {
		{"NEON", neon.Narrow, 16, kernel.NarrowSet{TailLayers: 6, TailVectors: 8}},
		{"NEON", neon.Narrow, 32, kernel.NarrowSet{TailLayers: 4, TailVectors: 8}},
	},
}

// staggeredTails takes what was found by timing the kernels on Zen 5. With tails of six
// layers, a transform of 256 points is two calls.
func staggeredTails(vectors int, s ir.Stagger) kernel.NarrowSet {
	return kernel.NarrowSet{TailLayers: 6, TailVectors: vectors, Staggers: kernel.Staggers{Across: s, Within: s}}
}

// narrowArithmetics are by the size of a word, the fastest first. The last takes every
// modulus that the others do, and leaves of any size.
var narrowArithmetics = map[int][]struct{ spare, maxLeaf int }{
	16: {{3, 2}, {1, 0}},
	32: {{3, 1}, {2, 1}, {1, 0}},
}

// narrowKernels returns those on 16- and 32-bit words.
func narrowKernels(arch architecture) (files, error) {
	lanes := arch.output("internal/lanes/lanes")
	for _, s := range narrowSets[arch.name] {
		u := s.narrow(lanes.unit(s.unit), s.bits)
		for _, a := range narrowArithmetics[s.bits] {
			s.Butterflies(&lanes.Package, u, s.unit, a.spare, a.maxLeaf)
		}
		s.Elements(&lanes.Package, u, s.unit)
		if s.bits == 32 {
			s.Conversions(&lanes.Package, u, s.unit)
		}
	}
	return render(lanes)
}
