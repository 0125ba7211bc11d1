// Package check tests the ranges of operands, in programs that are built with the
// tag nttcheck. In others its calls compile to nothing.
package check

import (
	"fmt"
	"math/bits"
)

// A Word holds a residue.
type Word interface{ ~uint16 | ~uint32 | ~uint64 }

// Below panics, if checks are enabled, unless every x[i] is below multiple*q, a
// bound that need not fit a word. The message starts with call, which is written
// as in "ntt: Plan.Forward".
func Below[T Word](call, operand string, x []T, q T, multiple uint64) {
	if Enabled {
		below(call, operand, x, q, multiple)
	}
}

// RowBelow is Below for one row of an operand that has several.
func RowBelow[T Word](call, operand string, row int, x []T, q T, multiple uint64) {
	if Enabled {
		rowBelow(call, operand, row, x, q, multiple)
	}
}

func below[T Word](call, operand string, x []T, q T, multiple uint64) {
	if i := firstOutside(x, q, multiple); i >= 0 {
		bound := "q"
		if multiple != 1 {
			bound = fmt.Sprint(multiple, "q")
		}
		// Formatting call would move it to the heap, even in a call that passes.
		panic(call + fmt.Sprintf(": %s[%d] = %d is not below %s, for q = %d", operand, i, x[i], bound, q))
	}
}

func rowBelow[T Word](call, operand string, row int, x []T, q T, multiple uint64) {
	if firstOutside(x, q, multiple) >= 0 {
		below(call, fmt.Sprintf("%s[%d]", operand, row), x, q, multiple)
	}
}

// firstOutside returns the index of the first x[i] >= multiple*q, or -1. It takes
// constant time if there is none.
func firstOutside[T Word](x []T, q T, multiple uint64) int {
	overflow, bound := bits.Mul64(uint64(q), multiple)
	if overflow != 0 {
		return -1
	}
	for i, value := range x {
		if _, inside := bits.Sub64(uint64(value), bound, 0); inside == 0 {
			return i
		}
	}
	return -1
}
