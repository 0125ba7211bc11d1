package narrow

import (
	"fmt"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/words"
)

// The errors of constructors wrap one of these, for errors.Is, and add the value at
// fault. They are the same values as package ntt's.
var (
	ErrModulus  = ntt.ErrModulus
	ErrNotPrime = ntt.ErrNotPrime
	ErrLength   = ntt.ErrLength
	ErrRoot     = ntt.ErrRoot
	ErrTooLarge = ntt.ErrTooLarge
)

// checkVectors panics unless all three have length n, and z is each operand or apart from it.
func checkVectors[T Word](call string, n int, z, x, y []T) {
	if len(z) != n || len(x) != n || len(y) != n {
		panicOnLength(call, n, len(z), len(x), len(y))
	}
	if words.OverlapInexactly(z, x) || words.OverlapInexactly(z, y) {
		panic(call + ": the result partly overlaps an operand")
	}
}

func panicOnLength(call string, want int, lengths ...int) {
	for _, length := range lengths {
		if length != want {
			panic(fmt.Sprintf("%s: a slice has length %d, want %d", call, length, want))
		}
	}
}

// checkResidues panics, under the tag nttcheck, on an element that is not below q.
func (m *Modulus[T]) checkResidues(call, operand string, x []T) {
	if check.Enabled {
		check.Below(call, operand, x, m.Value(), 1)
	}
}
