//go:build !purego

package limbs

import "github.com/ntt/ntt/internal/isa"

func nativeKernels(set isa.Set) *Kernels {
	if set == isa.Generic {
		return nil
	}
	k := *generic
	k.add, k.sub = addChain, subChain
	return &k
}
