package product

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
)

// Many callers must not take much more scratch than those that the cores can run.
func TestScratchFollowsTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	b := backends(nativeBlocking)[0]
	kernels := *b.montgomery().kernels
	var running, most atomic.Int32
	// A kernel yields, as if the job were preempted there.
	kernels.Spectrum = func(a, other, w []uint64, node int, c *arith.Constants) {
		for now := running.Add(1); now > most.Load(); {
			most.Store(now)
		}
		runtime.Gosched()
		running.Add(-1)
		Butterflies[len(Butterflies)-1].Spectrum(a, other, w, node, c)
	}
	b = NewBackend(isa.Generic, []*transform.ProductKernels{&kernels}, nativeBlocking)
	_, x, y := testkit.Factors(600, 500)
	want := testkit.BigProduct(x, y)
	var callers sync.WaitGroup
	for range 32 {
		callers.Add(1)
		go func() {
			defer callers.Done()
			z := make([]uint64, len(want))
			if b.Mul(z, x, y, Settings{Method: Montgomery62}); !slices.Equal(z, want) {
				t.Error("a wrong product")
			}
		}()
	}
	if callers.Wait(); most.Load() > 4 {
		t.Errorf("%d products held scratch at once on 2 cores", most.Load())
	}
}

// A panic must reach the caller from any worker, and leave no
// scratch on loan and no turn taken.
func TestPanicLeavesNothingBehind(t *testing.T) {
	kernels := *Butterflies[len(Butterflies)-1]
	kernels.Multiply = func(_, _, _ []uint64, _ int, _ []uint64, _, _ int, _ *arith.Constants) { panic("ntt: planted") }
	b := NewBackend(isa.Generic, []*transform.ProductKernels{&kernels}, tinyBlocking)
	_, before := scratch.LargeWords()
	for range 2*runtime.GOMAXPROCS(0) + 1 { // more than there are turns
		for _, lengths := range [][2]int{{3000, 3000}, {2100, 2100}, {40_000, 3000}} {
			z, x, y := testkit.Factors(lengths[0], lengths[1])
			for _, s := range []Settings{{1, Prime50}, {3, Prime50}} {
				testkit.WantPanic(t, "planted", func() { b.Mul(z, x, y, s) })
			}
		}
	}
	if _, lent := scratch.LargeWords(); lent != before {
		t.Errorf("%d words are on loan, and %d were", lent, before)
	}
}
