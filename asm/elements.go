package main

import (
	"fmt"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/kernel"
)

// elementLimits returns what package vec must agree on with its kernels.
func elementLimits() (files, error) {
	text, err := goFile("", "vec", fmt.Sprintf(`const (
maxTerms = %d // of a sum of products, before it must be finished
sumBlock = %d // sums are under way at a time
tinyBits = %d // of the moduli that ReduceTiny serves
)
`, arith.MaxTerms, kernel.SumBlock, arith.TinyBits))
	return files{"internal/vec/limits_gen.go": text}, err
}

// elementsISA names the least isa.Set that runs the set's element-wise kernels.
func (s set) elementsISA() string {
	if s.plans == "AVX512IFMA" {
		return s.plans
	}
	return s.unit
}
