//go:build !purego && (amd64 || arm64)

package isa

import "github.com/klauspost/cpuid/v2"

// Caches returns the sizes in bytes of a core's first two data caches, which are
// negative when unknown.
func Caches() (level1, level2 int) { return cpuid.CPU.Cache.L1D, cpuid.CPU.Cache.L2 }
