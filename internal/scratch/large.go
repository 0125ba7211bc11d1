package scratch

import (
	"runtime"
	"slices"
	"sync"
)

// idle holds the large buffers that are not on loan. A sync.Pool could keep
// one for every processor; this keeps no more than were in use at once.
var idle struct {
	sync.Mutex
	buffers  []*Buffer
	watching bool // for the next collection
}

// keptWords is how much stays idle for good, 16 MiB. Fresh pages would cost
// more than the products that need no more than this.
const keptWords = 1 << 21

func getLarge(n int) *Buffer {
	idle.Lock()
	best := -1
	for i, b := range idle.buffers {
		if size := cap(b.Words); size >= n && (best < 0 || size < cap(idle.buffers[best].Words)) {
			best = i
		}
	}
	if best >= 0 {
		b := idle.buffers[best]
		idle.buffers = slices.Delete(idle.buffers, best, best+1)
		idle.Unlock()
		return b
	}
	outgrown := idle.buffers
	idle.buffers = nil
	idle.Unlock()
	for _, b := range outgrown {
		b.free()
	}
	return allocate(n)
}

func putLarge(b *Buffer) {
	idle.Lock()
	defer idle.Unlock()
	b.idleGCs = 0
	idle.buffers = append(idle.buffers, b)
	watch()
}

// idleWords and watch need idle locked.

func idleWords() (total int) {
	for _, b := range idle.buffers {
		total += cap(b.Words)
	}
	return total
}

// watch arranges a call of age after the next collection, if there is anything to free.
func watch() {
	if !idle.watching && idleWords() > keptWords {
		idle.watching = true
		runtime.AddCleanup(new(*byte), age, struct{}{})
	}
}

// age frees the buffers that have been idle for two collections, largest first.
func age(struct{}) {
	idle.Lock()
	defer idle.Unlock()
	total := idleWords()
	slices.SortFunc(idle.buffers, func(a, b *Buffer) int { return cap(b.Words) - cap(a.Words) })
	idle.buffers = slices.DeleteFunc(idle.buffers, func(b *Buffer) bool {
		if b.idleGCs++; b.idleGCs < 2 || total <= keptWords {
			return false
		}
		total -= cap(b.Words)
		b.free()
		return true
	})
	idle.watching = false
	watch()
}
