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

// workersAt returns the share of each node at the given depth of a tree. It rounds
// down, so that the nodes that run at once never have more than the root.
func workersAt(depth, workers int) int { return max(workers>>depth, 1) }
