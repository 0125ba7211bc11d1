// Command asm writes the library's assembly kernels and their Go declarations
// into the parent module. Run it through `go generate` there.
package main

import (
	"log"
	"maps"
	"os"
	"path/filepath"

	"github.com/ntt/ntt/asm/lehmer"
	"github.com/ntt/ntt/asm/limbs"
)

func main() {
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join("..", name), text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func generate() (files, error) {
	generators := []func() (files, error){sharedDeclarations, lehmer.Generate, limbs.Generate, elementLimits}
	for _, arch := range architectures {
		for _, kernels := range []func(architecture) (files, error){modularKernels, complexKernels, extensionKernels, permutationKernels, narrowKernels} {
			generators = append(generators, func() (files, error) { return kernels(arch) })
		}
	}
	all := files{}
	for _, generator := range generators {
		some, err := generator()
		if err != nil {
			return nil, err
		}
		maps.Copy(all, some)
	}
	return all, nil
}
