package main

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/kernel"
	"github.com/ntt/ntt/asm/neon"
	"github.com/ntt/ntt/asm/vector"
)

// arm64Transforms returns the NEON kernels.
func arm64Transforms() (map[string][]byte, error) {
	var assembly [kernel.Jobs]*neon.File
	var units [kernel.Jobs]vector.Unit
	for job := range kernel.Jobs {
		assembly[job] = new(neon.File)
		units[job] = neon.New(assembly[job])
	}
	return render("arm64", assembly, []kernel.Set{
		{Units: units, Arithmetic: arith.Montgomery62, TailLayers: 3, Vectors: 8, Plans: true, Shapes: montgomeryShapes},
		{Units: units, Arithmetic: arith.BiasedFloat50, TailLayers: 4, Vectors: 16, Plans: true, Elements: arith.Float50Elements, Shapes: floatShapes},
		{Units: units, Arithmetic: arith.Shoup62, TailLayers: 3, Vectors: 8, Plans: true, Elements: arith.Shoup62},
	})
}
