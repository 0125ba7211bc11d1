//go:build purego || !(amd64 || arm64)

package limbs

import "github.com/ntt/ntt/internal/isa"

func nativeKernels(isa.Set) *Kernels { return nil }
