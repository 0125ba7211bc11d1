package narrow

import (
	"fmt"
	"unsafe"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/check"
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

// fits reports whether x has the length of z, and is z or apart from it.
func fits[T Word](z, x []T) bool {
	gap := uintptr(unsafe.Pointer(unsafe.SliceData(z))) - uintptr(unsafe.Pointer(unsafe.SliceData(x)))
	return len(x) == len(z) && (gap == 0 || min(gap, -gap) >= uintptr(len(z))*unsafe.Sizeof(z[0]))
}

// misfit says why slices of these lengths do not fit a call that wants n.
func misfit(call string, n int, lengths ...int) string {
	for _, length := range lengths {
		if length != n {
			return fmt.Sprintf("%s: a slice has length %d, want %d", call, length, n)
		}
	}
	return call + ": the result partly overlaps an operand"
}

// checkResidues panics, under the tag nttcheck, on an element that is not below q.
func (m *Modulus[T]) checkResidues(call, operand string, x []T) {
	if check.Enabled {
		check.Below(call, operand, x, m.Value(), 1)
	}
}
