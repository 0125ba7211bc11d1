package bigint

import "runtime"

// maxWorkers returns how many goroutines a task of n limbs may keep busy.
func maxWorkers(n int) int {
	if n < threshold.fork {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}

// shouldFork reports whether to run the halves of a task of n limbs in parallel.
func shouldFork(workers, n int) bool { return workers > 1 && n >= threshold.fork }

// halve returns the workers that each half of a task gets.
func halve(workers int) int { return ceilDiv(workers, 2) }

// fork runs f and g in parallel, and returns when both have.
func fork(f, g func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		f()
	}()
	defer func() { <-done }()
	g()
}
