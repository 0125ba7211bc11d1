// Package rounding tells how floating-point results are rounded. Go assumes that
// it is to nearest, but C code may leave another mode on a thread.
package rounding

// Variables, so that the compiler cannot do the sums.
var one, nearlyAnUlp = 1.0, 0x3p-54

// IsNearest reports whether the current thread rounds to nearest. The answer
// holds for as long as the goroutine is locked to that thread.
func IsNearest() bool { return one+nearlyAnUlp > one && -one-nearlyAnUlp < -one }
