package bigint

import (
	"math/big"
	"runtime"
	"strings"
	"testing"
	"time"
)

// TestParallelTrees runs the trees with several counts of workers, which must all
// be gone afterwards.
func TestParallelTrees(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	setThresholds(t, eager)
	x := random(newRand(), 2000)
	factors := []*big.Int{low(x, 300), high(x, 1700), low(x, 200), high(x, 1800), low(x, 400)}
	product := times(times(times(times(factors[0], factors[1]), factors[2]), factors[3]), factors[4])
	before := runtime.NumGoroutine()
	for _, procs := range []int{1, 2, 3, 7, 64} {
		runtime.GOMAXPROCS(procs)
		checkText(t, x, 10)
		expect(t, "Product", Product(new(big.Int), factors...), product)
	}
	// A goroutine that has signalled its end may take a moment to exit.
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if tries == 5000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
		time.Sleep(time.Millisecond)
	}
}

// mostAtWork runs f, and returns the most goroutines seen at once in a tree or a
// product. It leaves out those that are only starting or ending.
func mostAtWork(f func()) (most int) {
	done := make(chan bool, 1)
	go func() { f(); done <- true }()
	for dump := make([]byte, 1<<20); len(done) == 0; time.Sleep(100 * time.Microsecond) {
		n := 0
		for stack := range strings.SplitSeq(string(dump[:runtime.Stack(dump, true)]), "\n\n") {
			calls, _, _ := strings.Cut(stack, "created by")
			if strings.Contains(calls, "bigint.radix.") || strings.Contains(calls, "bigint.subproduct") || strings.Contains(calls, "/ntt.") {
				n++
			}
		}
		most = max(most, n)
	}
	return most
}

func TestTreesKeepToGOMAXPROCS(t *testing.T) {
	if testing.Short() {
		t.Skip("needs long operands")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	rng, z := newRand(), new(big.Int)
	x, digits := random(rng, 50_000), strings.Repeat("7", 1_000_000)
	factors := make([]*big.Int, 500)
	for i := range factors {
		factors[i] = random(rng, 100)
	}
	for _, procs := range []int{2, 5} {
		runtime.GOMAXPROCS(procs)
		for name, f := range map[string]func(){
			"Text":      func() { Text(x, 10) },
			"SetString": func() { SetString(z, digits, 10) },
			"Product":   func() { Product(z, factors...) },
		} {
			if most := mostAtWork(f); most > procs {
				t.Errorf("%s ran %d goroutines with GOMAXPROCS=%d", name, most, procs)
			}
		}
	}
}
