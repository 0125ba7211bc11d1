// Package scratch lends working memory. Repeated use allocates nothing, and
// what has not been needed for two garbage collections is given back, but for 16 MiB.
package scratch

import (
	"math/bits"
	"sync"
	"unsafe"
)

// lineWords is the size of a cache line, and of the widest vector.
const lineWords = 8

// Buffers of up to 2^maxSmallClass words come from the pools.
const maxSmallClass = 15

var pools [maxSmallClass + 1]sync.Pool

// A Buffer is memory on loan. It starts on a cache line, and holds whatever
// its last user left.
type Buffer struct {
	Words []uint64

	mapping []byte // what to unmap, if Words is outside the Go heap
	// needed is the count of collections when a loan that needed most of the buffer
	// last ended, and snug says that the present loan is such a one.
	needed int
	snug   bool
}

// Get returns a buffer of n words.
func Get(n int) *Buffer {
	var b *Buffer
	if class := bits.Len(uint(max(n, 1) - 1)); class > maxSmallClass {
		b = getLarge(n)
	} else if b, _ = pools[class].Get().(*Buffer); b == nil {
		b = &Buffer{Words: Aligned(1 << class)}
	}
	b.Words = b.Words[:n]
	return b
}

// Release ends the loan.
func (b *Buffer) Release() {
	if class := bits.Len(uint(cap(b.Words) - 1)); class > maxSmallClass {
		putLarge(b)
	} else {
		pools[class].Put(b)
	}
}

// Aligned returns n zeroed words of the Go heap that start on a cache line.
func Aligned(n int) []uint64 {
	words := make([]uint64, n+lineWords-1)
	skip := int(-uintptr(unsafe.Pointer(&words[0])) / 8 % lineWords)
	return words[skip : skip+n : skip+n]
}

// RoundUp returns n words as a whole number of cache lines.
func RoundUp(n int) int { return (n + lineWords - 1) &^ (lineWords - 1) }
