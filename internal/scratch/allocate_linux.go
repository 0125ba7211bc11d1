//go:build !race

package scratch

import (
	"math"
	"unsafe"

	"golang.org/x/sys/unix"
)

// allocate maps a buffer of its own, so that it can ask for huge pages without
// changing how the Go heap is backed. They save most page faults and TLB misses.
func allocate(n int) *Buffer {
	const hugePage = 2 << 20
	if n > (math.MaxInt-2*hugePage)/8 {
		return &Buffer{Words: Aligned(n)}
	}
	size := (8*n + hugePage - 1) &^ (hugePage - 1)
	mapping, err := unix.Mmap(-1, 0, size+hugePage, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		return &Buffer{Words: Aligned(n)}
	}
	aligned := mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage:][:size]
	// Both are hints, which a kernel may lack. Clearing a huge page on first
	// touch would hold up a garbage collection; a system call does not.
	_ = unix.Madvise(aligned, unix.MADV_HUGEPAGE)
	for at := 0; at < size; at += hugePage {
		_ = unix.Madvise(aligned[at:][:hugePage], unix.MADV_POPULATE_WRITE)
	}
	return &Buffer{Words: unsafe.Slice((*uint64)(unsafe.Pointer(&aligned[0])), size/8), mapping: mapping}
}

func (b *Buffer) free() {
	if b.mapping != nil {
		_ = unix.Munmap(b.mapping) // fails only for a range that is not a mapping
	}
	*b = Buffer{}
}
