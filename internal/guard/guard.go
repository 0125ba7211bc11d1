// Package guard gives tests slices that fault when a kernel strays past them.
package guard

import (
	"testing"
	"unsafe"
)

// A Side is the end of a slice that touches an inaccessible page.
type Side int

// A slice that ends at a page starts at an alignment set by its length, so
// odd lengths give odd alignments.
const (
	Start Side = iota
	End
)

// Sides lists both sides, for a test to range over.
var Sides = [...]Side{Start, End}

// Copy returns a copy of words with an inaccessible page right at the given
// side, on systems that offer one. It is valid until the test ends.
func Copy[T uint16 | uint32 | uint64](t testing.TB, side Side, words []T) []T {
	whole := fenced(t, len(words))
	room := unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(whole))), 8*len(whole)/int(unsafe.Sizeof(T(0))))
	if side == End {
		room = room[len(room)-len(words):]
	}
	return append(room[:0:len(words)], words...)
}
