package main

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"

	"github.com/ntt/ntt"
)

var threadsSuite = suite{
	name:    "threads",
	summary: "several workers against one",
	sizes:   "3000,10k,33k,100k,300k,1M,3M",
	flags: []option{methodsFlag,
		secondFlag("workers", strconv.Itoa(max(2, runtime.NumCPU())), "`list` of worker counts, each raced against one worker")},
	run: raceThreads,
}

func raceThreads(s *meeting) error {
	runtime.GOMAXPROCS(slices.Max(s.second))
	// Waking a goroutine that is locked to its thread is slower than usual.
	done := make(chan error)
	go func() { done <- sweepWorkers(s) }()
	return <-done
}

func sweepWorkers(s *meeting) error {
	for _, workers := range s.second {
		title := fmt.Sprintf("Product of n x n limbs on %d CPUs", runtime.NumCPU())
		err := variantRace(title, func(one ntt.Multiplier) roster[factors] {
			many := one
			many.Workers = workers
			return roster[factors]{
				{name: fmt.Sprint(workers, " workers"), enter: multiplier(many)},
				{name: "1 worker", enter: multiplier(one)},
			}
		})(s)
		if err != nil {
			return err
		}
	}
	return nil
}
