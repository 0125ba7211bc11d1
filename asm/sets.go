package main

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/kernel"
)

// A set says which tables to write for one arithmetic on one vector unit.
type set struct {
	unit string
	kernel.Set
	// plans and products name the least isa.Set whose back end uses those tables.
	// They are empty if there is to be none.
	plans, products string
	// packings are those of the library's primes for these products.
	packings []kernel.Packing
	// elements is the arithmetic of the element-wise kernels, if there are any.
	elements kernel.Arithmetic
}

var (
	floatPackings      = []kernel.Packing{{Width: 1, Primes: 3, PrimeBits: 50}, {Width: 2, Primes: 6, PrimeBits: 50}}
	ifmaPackings       = []kernel.Packing{{Width: 1, Primes: 3, PrimeBits: 49}, {Width: 2, Primes: 6, PrimeBits: 49}}
	montgomeryPackings = []kernel.Packing{{Width: 1, Primes: 3, PrimeBits: 62}, {Width: 2, Primes: 5, PrimeBits: 62}}
)

func loops(a kernel.Arithmetic, tailLayers, vectors int) kernel.Set {
	return kernel.Set{Arithmetic: a, TailLayers: tailLayers, Vectors: vectors}
}

func staggered(s kernel.Set, staggers kernel.Staggers) kernel.Set {
	s.Staggers = staggers
	return s
}

// These were found by timing the kernels on Zen 5.
var (
	ifmaStaggers = kernel.Staggers{
		Across: ir.Stagger{Lag: 0.2, Reserve: 9}, Within: ir.Stagger{Lag: 0.05, Reserve: 8}, Remainders: ir.Stagger{Lag: 0.2, Reserve: 8},
	}
	floatStaggers512 = kernel.Staggers{Across: ir.Stagger{Lag: 0.2, Reserve: 8}, Remainders: ir.Stagger{Lag: 0.2, Reserve: 8}}
	floatStaggers256 = kernel.Staggers{Across: ir.Stagger{Lag: 0.15, Reserve: 6}, Remainders: ir.Stagger{Lag: 0.3, Reserve: 4}}
)

// The sets of an architecture are in order of preference.
var (
	amd64Sets = []set{
		{"AVX512", staggered(loops(arith.IFMA49, 6, 16), ifmaStaggers), "AVX512IFMA", "AVX512IFMA", ifmaPackings, nil},
		{"AVX512", staggered(loops(arith.IFMA50, 6, 16), ifmaStaggers), "AVX512IFMA", "", nil, arith.IFMA50},
		{"AVX512", staggered(loops(arith.Float50, 6, 16), floatStaggers512), "AVX512", "AVX512", floatPackings, arith.Float50Elements},
		{"AVX2", staggered(loops(arith.Float50, 4, 16), floatStaggers256), "AVX2", "AVX2", floatPackings, arith.Float50Elements},
		{"AVX512", loops(arith.Shoup61, 5, 16), "AVX512", "", nil, arith.Shoup61},
		{"AVX512", loops(arith.Shoup62, 4, 8), "AVX512", "", nil, arith.Shoup62},
		{"AVX512", loops(arith.Montgomery62, 4, 8), "", "AVX512", montgomeryPackings, nil},
		{"AVX2", loops(arith.Montgomery62, 3, 8), "AVX2", "AVX2", montgomeryPackings, nil},
		{"AVX2", loops(arith.Shoup61, 3, 8), "AVX2", "", nil, arith.Shoup61},
		{"AVX2", loops(arith.Shoup62, 3, 8), "AVX2", "", nil, arith.Shoup62},
	}
	arm64Sets = []set{
		{"NEON", loops(arith.BiasedFloat50, 4, 16), "NEON", "NEON", floatPackings, arith.Float50Elements},
		{"NEON", loops(arith.Montgomery62, 3, 8), "NEONSlowMultiplier", "NEON", montgomeryPackings, nil},
		{"NEON", loops(arith.Shoup61, 3, 8), "", "", nil, arith.Shoup61},
		{"NEON", loops(arith.Shoup62, 3, 8), "NEONSlowMultiplier", "", nil, arith.Shoup62},
	}
)

// These have plans, and the element-wise kernels of a modulus that fills a word.
var (
	amd64FullWordSets = []set{
		{unit: "AVX512", Set: loops(arith.Goldilocks, 5, 8), plans: "AVX512"},
		{unit: "AVX2", Set: loops(arith.Goldilocks, 3, 8), plans: "AVX2"},
	}
	arm64FullWordSets = []set{{unit: "NEON", Set: loops(arith.Goldilocks, 3, 8), plans: "NEONSlowMultiplier"}}
)

// modularKernels returns the butterflies, and the element-wise and CRT kernels.
func modularKernels(arch architecture) (files, error) {
	root, vec, crt := arch.output("ntt"), arch.output("internal/vec/vec"), arch.output("internal/crt/crt")
	for _, s := range arch.sets {
		var butterflies string
		if s.products != "" {
			butterflies = s.SharedButterflies(&root.Package, root.unit(s.unit))
		} else if s.plans != "" {
			butterflies = s.Butterflies(&root.Package, root.unit(s.unit))
		}
		if s.plans != "" {
			s.Plans(&root.Package, root.unit(s.unit), s.plans, butterflies)
		}
		if s.products != "" {
			s.Products(&root.Package, root.unit(s.unit), s.products, butterflies)
			s.CRT(&crt.Package, crt.unit(s.unit), s.products, s.packings)
		}
		if s.elements != nil {
			s.Arithmetic = s.elements
			s.Elements(&vec.Package, vec.unit(s.unit), s.elementsISA())
		}
	}
	for _, s := range arch.fullWordSets {
		s.Plans(&root.Package, root.unit(s.unit), s.plans, s.Butterflies(&root.Package, root.unit(s.unit)))
		s.FullWordElements(&vec.Package, vec.unit(s.unit), s.plans)
	}
	root.Defer("vectorPlans")
	vec.Defer("vectorKernels")
	return render(root, vec, crt)
}
