// Package guard gives tests slices that fault when a kernel strays past them.
package guard

import "testing"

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
func Copy(t testing.TB, side Side, words []uint64) []uint64 {
	room := fenced(t, len(words))
	if side == End {
		room = room[len(room)-len(words):]
	}
	return append(room[:0:len(words)], words...)
}
