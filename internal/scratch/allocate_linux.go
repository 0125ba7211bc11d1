//go:build !race

package scratch

import (
	"math"
	"syscall"
	"unsafe"
)

// allocate maps a buffer of its own, so that it can ask for huge pages without
// changing how the Go heap is backed. They save most page faults and TLB misses.
func allocate(n int) *Buffer {
	const populateWrite = 23 // MADV_POPULATE_WRITE, on every architecture
	if n > (math.MaxInt-2*hugePage)/8 {
		return &Buffer{Words: Aligned(n)}
	}
	size := (8*n + hugePage - 1) &^ (hugePage - 1)
	mapping, err := syscall.Mmap(-1, 0, size+hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return &Buffer{Words: Aligned(n)}
	}
	aligned := mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage:][:size]
	// Both are hints, which a kernel may lack. Clearing a huge page on first
	// touch would hold up a garbage collection; a system call does not.
	_ = syscall.Madvise(aligned, syscall.MADV_HUGEPAGE)
	for at := 0; at < size; at += hugePage {
		_ = syscall.Madvise(aligned[at:][:hugePage], populateWrite)
	}
	return &Buffer{Words: unsafe.Slice((*uint64)(unsafe.Pointer(&aligned[0])), size/8), mapping: mapping}
}

func (b *Buffer) free() {
	if b.mapping != nil {
		_ = syscall.Munmap(b.mapping) // fails only for a range that is not a mapping
	}
	*b = Buffer{}
}
