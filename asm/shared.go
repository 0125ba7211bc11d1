package main

import (
	"fmt"
	"path"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/kernel"
	"github.com/ntt/ntt/asm/x86"
)

// sharedDeclarations returns what Go code must agree on with the kernels of every architecture.
func sharedDeclarations() (files, error) {
	constants := fmt.Sprintf(`const (
FloatLimit = %#x // the primes of the Float50 arithmetic are below it
PieceBits = %d // coefficients are reduced in pieces of this size
)

%s
`, arith.FloatLimit, kernel.PieceBits, arith.ConstantsStruct())
	for _, a := range []kernel.Arithmetic{arith.Montgomery62, arith.Float50, arith.Shoup62, arith.Shoup61, arith.IFMA50, arith.IFMA49} {
		t := a(x86.AVX512(x86.NewFile()), ir.Address{}).Traits()
		constants += fmt.Sprintf("var %sRanges = Ranges{Forward: %v, Inverse: %v, Spectrum: %v}\n", t.Name, t.Forward, t.Inverse, t.Spectrum)
	}
	digits := fmt.Sprintf(`const (
MaxSegment = %d // coefficients are recovered at most so many at a time
digitPitch = %d // words between the rows of mixed-radix digits
partBits = %d // digits are weighed in parts of this size
maxParts = %d // to a digit
weightColumns = %d // of 32 bits each, to a weight
)
`, kernel.MaxSegment, kernel.DigitPitch, kernel.PartBits, kernel.MaxParts, kernel.WeightColumns)

	all := files{}
	for name, declarations := range map[string]string{"internal/arith/constants_gen.go": constants, "internal/crt/layout_gen.go": digits} {
		var err error
		if all[name], err = goFile("", path.Base(path.Dir(name)), declarations); err != nil {
			return nil, err
		}
	}
	return all, nil
}
