package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestTurnsAreBounded(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var inside atomic.Int32
	var callers sync.WaitGroup
	for range 50 {
		callers.Add(1)
		go func() {
			defer callers.Done()
			for range 20 {
				turn := Enter(1000, 1)
				if n := inside.Add(1); n > 2*turnsPerCore {
					t.Errorf("%d turns at once", n)
				}
				runtime.Gosched()
				inside.Add(-1)
				turn.Leave()
			}
		}()
	}
	callers.Wait()
}

// It would hang if a small task waited for large ones.
func TestSizesQueueApart(t *testing.T) {
	for range turnsPerCore * runtime.GOMAXPROCS(0) {
		defer Enter(1<<20, 1).Leave()
	}
	Enter(1<<19, 1).Leave()
}

func TestWorkersGetOnlyFreeCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, c := range []struct{ size, wanted, granted int }{{100, 1, 1}, {5000, 2, 2}, {100, 4, 1}, {9000, 4, 1}} {
		turn := Enter(c.size, c.wanted)
		defer turn.Leave()
		if turn.Workers() != c.granted {
			t.Errorf("%+v: got %d workers", c, turn.Workers())
		}
	}
}
