package ntt

import "math/bits"

// log2 rounds down.
func log2(n int) int { return bits.Len(uint(n)) - 1 }

// ceilPow2 returns the least power of two that is at least n >= 1.
func ceilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }

func ceilDiv(n, d int) int { return (n + d - 1) / d }

// roundUp rounds n to a multiple of a power of two.
func roundUp(n, multiple int) int { return (n + multiple - 1) & -multiple }
