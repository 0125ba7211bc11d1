package words

import "math/bits"

// Log2 rounds down.
func Log2(n int) int { return bits.Len(uint(n)) - 1 }

// CeilPow2 returns the least power of two that is at least n >= 1.
func CeilPow2(n int) int { return 1 << bits.Len(uint(n-1)) }

// CeilDiv returns n/d, rounded up.
func CeilDiv(n, d int) int { return (n + d - 1) / d }

// RoundUp rounds n to a multiple of a power of two.
func RoundUp(n, multiple int) int { return (n + multiple - 1) & -multiple }
