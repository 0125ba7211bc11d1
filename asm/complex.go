package main

import (
	"fmt"

	"github.com/ntt/ntt/asm/cplx"
	"github.com/ntt/ntt/asm/kernel"
)

// complexSets are by architecture, the widest first.
var complexSets = map[string][]struct {
	unit string
	kernel.ComplexSet
}{
	"amd64": {
		{"AVX512", kernel.ComplexSet{TailRadix: 8}},
		{"AVX2", kernel.ComplexSet{TailRadix: 4}},
	},
	"arm64": {{"NEON", kernel.ComplexSet{TailRadix: 8}}},
}

// complexKernels returns those of the complex transform.
func complexKernels(arch architecture) (files, error) {
	fft := arch.output("internal/fft/fft")
	for _, s := range complexSets[arch.name] {
		s.Write(&fft.Package, fft.unit(s.unit), s.unit)
	}
	all, err := render(fft)
	if err != nil {
		return nil, err
	}
	const bound = "// twiddleError bounds a twiddle's distance from the true one, in units of 2^-53.\nconst twiddleError = %v\n"
	all["internal/fft/bound_gen.go"], err = goFile("", "fft", fmt.Sprintf(bound, cplx.TwiddleError))
	return all, err
}
