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

// watch arranges a call of age after the next collection. idle is locked.
func watch() {
	if !idle.watching && len(idle.buffers) > 0 {
		idle.watching = true
		runtime.AddCleanup(new(*byte), age, struct{}{})
	}
}

func age(struct{}) {
	idle.Lock()
	defer idle.Unlock()
	idle.buffers = slices.DeleteFunc(idle.buffers, func(b *Buffer) bool {
		if b.idleGCs++; b.idleGCs < 2 {
			return false
		}
		b.free()
		return true
	})
	idle.watching = false
	watch()
}
