package scratch

import (
	"runtime"
	"slices"
	"sync"
)

// large holds the large buffers that are not on loan. A sync.Pool could keep
// one for every processor; this keeps no more than were in use at once.
var large struct {
	sync.Mutex
	idle        []*Buffer
	words       int  // in all buffers, on loan too
	collections int  // that have been seen
	watching    bool // for the next one
}

const (
	// keptWords is how much stays idle for good, 16 MiB. Fresh pages would cost
	// more than the products that need no more than this.
	keptWords = 1 << 21
	// A buffer is lent for down to this share of its size, so that the levels of a
	// recursion share one. Only a loan of half its size keeps it from being freed.
	maxSlack = 8

	hugePage = 2 << 20 // bytes
)

func getLarge(n int) *Buffer {
	b, outgrown := takeIdle(n)
	for _, old := range outgrown {
		old.free()
	}
	if b == nil {
		b = allocate(n)
		large.Lock()
		large.words += cap(b.Words)
		large.Unlock()
	}
	b.snug = cap(b.Words)/2 <= max(n, hugePage/8)
	return b
}

// takeIdle returns the smallest idle buffer that suits n words, or else gives up
// those that are too small.
func takeIdle(n int) (best *Buffer, outgrown []*Buffer) {
	large.Lock()
	defer large.Unlock()
	for _, b := range large.idle {
		if size := cap(b.Words); size >= n && size/maxSlack <= n && (best == nil || size < cap(best.Words)) {
			best = b
		}
	}
	if best == nil {
		return nil, retire(func(b *Buffer) bool { return cap(b.Words) < n })
	}
	large.idle = slices.DeleteFunc(large.idle, func(b *Buffer) bool { return b == best })
	return best, nil
}

func putLarge(b *Buffer) {
	large.Lock()
	if b.snug {
		b.needed = large.collections
	}
	large.idle = append(large.idle, b)
	tidy(b.isStale())
}

// collected runs after a garbage collection.
func collected(struct{}) {
	large.Lock()
	large.collections++
	large.watching = false
	tidy(true)
}

// tidy frees the stale buffers if there may be any, largest first, and watches for
// a collection while there is more than is kept for good. It unlocks large.
func tidy(anyStale bool) {
	var stale []*Buffer
	if anyStale {
		idleWords := 0
		for _, b := range large.idle {
			idleWords += cap(b.Words)
		}
		slices.SortFunc(large.idle, func(a, b *Buffer) int { return cap(b.Words) - cap(a.Words) })
		stale = retire(func(b *Buffer) bool {
			if !b.isStale() || idleWords <= keptWords {
				return false
			}
			idleWords -= cap(b.Words)
			return true
		})
	}
	if !large.watching && large.words > keptWords {
		large.watching = true
		runtime.AddCleanup(new(*byte), collected, struct{}{})
	}
	large.Unlock()
	for _, b := range stale {
		b.free()
	}
}

// isStale and retire need large locked.

func (b *Buffer) isStale() bool { return large.collections-b.needed >= 2 }

// retire takes the chosen buffers off the idle list, for the caller to free.
func retire(chosen func(*Buffer) bool) (list []*Buffer) {
	large.idle = slices.DeleteFunc(large.idle, func(b *Buffer) bool {
		if !chosen(b) {
			return false
		}
		list, large.words = append(list, b), large.words-cap(b.Words)
		return true
	})
	return list
}

// LargeWords returns the size of all large buffers, and of those on loan.
func LargeWords() (all, lent int) {
	large.Lock()
	defer large.Unlock()
	lent = large.words
	for _, b := range large.idle {
		lent -= cap(b.Words)
	}
	return large.words, lent
}
