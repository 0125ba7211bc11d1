//go:build purego || !(amd64 || arm64)

package isa

// It takes assembly to ask the CPU anything, so these builds know nothing of it.

func vectorSets() []Set { return nil }

// Caches returns negative sizes, for unknown.
func Caches() (level1, level2 int) { return -1, -1 }
