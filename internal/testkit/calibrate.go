package testkit

import (
	"flag"
	"math"
	"slices"
	"testing"
	"time"
)

var calibrate = flag.Bool("calibrate", false, "measure the thresholds and print them")

// NeedCalibrate skips a test unless the flag -calibrate is given.
func NeedCalibrate(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
}

// Crossover returns the size at which to change from one method to the other,
// so that the least time is lost over sizes that grow by a twelfth.
func Crossover(least, most int, methods func(n int) (before, after func())) int {
	best, gain, bestGain := least, 0.0, 0.0
	for n := least; n <= most && gain > bestGain-2; {
		gain += math.Log(TimeRatio(methods(n)))
		if n += max(n/12, 1); gain > bestGain {
			best, bestGain = n, gain
		}
	}
	return best
}

// TimeRatio returns the median of after's time over before's, as they alternate.
func TimeRatio(before, after func()) float64 {
	timed := func(f func(), calls int) time.Duration {
		start := time.Now()
		for range calls {
			f()
		}
		return time.Since(start)
	}
	after()
	calls := 1
	for timed(before, calls) < 500*time.Microsecond {
		calls *= 2
	}
	ratios := make([]float64, 9)
	for i := range ratios {
		ratios[i] = float64(timed(after, calls)) / float64(timed(before, calls))
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}
