package scratch

import (
	"math"
	"runtime"
	"testing"
	"time"
	"unsafe"
)

func idleCount() int {
	large.Lock()
	defer large.Unlock()
	return len(large.idle)
}

func TestBuffersAreAlignedAndDistinct(t *testing.T) {
	for _, n := range []int{1, 7, 1000, 1 << maxSmallClass, 1<<maxSmallClass + 1, 1 << 20} {
		a, b := Get(n), Get(n)
		if len(a.Words) != n || uintptr(unsafe.Pointer(&a.Words[0]))%64 != 0 {
			t.Errorf("asked for %d words, got %d at %p", n, len(a.Words), a.Words)
		}
		a.Words[n-1], b.Words[n-1] = 1, 2
		if a.Words[n-1] != 1 {
			t.Errorf("two loans of %d words share memory", n)
		}
		a.Release()
		b.Release()
	}
}

func TestLargeBuffersAreReusedThenFreed(t *testing.T) {
	freeIdle()
	first := Get(1 << 22)
	first.Release()
	second := Get(1<<22 - 100)
	if second != first {
		t.Error("an idle buffer was not reused")
	}
	second.Release()
	huge := Get(1 << 23)
	kept := Get(keptWords)
	huge.Release()
	if n := idleCount(); n != 1 {
		t.Errorf("%d buffers are idle after all were outgrown", n)
	}
	kept.Release()
	for i := 0; i < 5 || idleCount() > 1; i++ {
		if i == 1000 {
			t.Fatal("collections do not free an idle buffer")
		}
		runtime.GC()
		time.Sleep(time.Millisecond) // cleanups run on another goroutine
	}
	if Get(keptWords) != kept {
		t.Fatal("the smaller buffer was not kept")
	}
	kept.Release()
}

func freeIdle() {
	_, all := takeIdle(math.MaxInt)
	for _, b := range all {
		b.free()
	}
}

// Small loans must not keep a huge buffer alive, whether they may borrow it or not,
// and whether collections find it idle or on loan.
func TestSmallLoansDoNotPinAHugeBuffer(t *testing.T) {
	const huge = 2 * keptWords
	for _, small := range []int{huge / 4, huge / 100} {
		for _, collectDuringLoan := range []bool{false, true} {
			freeIdle()
			Get(huge).Release()
			for i := 0; ; i++ {
				if all, _ := LargeWords(); all < huge {
					break
				} else if i == 1000 {
					t.Fatalf("loans of %d words keep %d", small, all)
				}
				b := Get(small)
				if !collectDuringLoan {
					b.Release()
				}
				runtime.GC()
				time.Sleep(time.Millisecond)
				if collectDuringLoan {
					b.Release()
				}
			}
		}
	}
}
