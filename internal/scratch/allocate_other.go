//go:build !linux || race

package scratch

// allocate uses the Go heap, which is also all that the race detector watches.
func allocate(n int) *Buffer { return &Buffer{Words: Aligned(n)} }

func (b *Buffer) free() { *b = Buffer{} }
