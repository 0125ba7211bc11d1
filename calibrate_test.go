package ntt

import (
	"flag"
	"math"
	"slices"
	"testing"
	"time"
)

var calibrate = flag.Bool("calibrate", false, "measure the thresholds and print them")

// TestCalibrate prints thresholds for the tables in the dispatch files. Run it
// on an idle machine:
//
//	go test -run Calibrate -calibrate -v
func TestCalibrate(t *testing.T) {
	if !*calibrate {
		t.Skip("needs -calibrate")
	}
	forEachBackend(t, func(t *testing.T) {
		transform := Prime50
		if active == genericBackend {
			transform = Montgomery62
		}
		k := active.limbs
		t.Log("karatsubaMul:", karatsubaCrossover(&k.karatsubaMul, 1, false))
		t.Log("karatsubaSliced:", karatsubaCrossover(&k.karatsubaSliced, 16, false))
		t.Log("karatsubaSqr:", karatsubaCrossover(&k.karatsubaSqr, 1, true))

		integers := func(ratio int) int {
			return crossover(16, 8000, func(n int) (before, after func()) {
				z, x, y := calibrationOperands(ratio*n, n)
				return func() { mulKaratsuba(z, x, y) }, func() { Multiplier{1, transform}.Mul(z, x, y) }
			})
		}
		polynomials := func(ratio int) int {
			return crossover(2, 1000, func(n int) (before, after func()) {
				const q = 1<<60 - 93
				r := newRandom()
				z, x, y := make([]uint64, ratio*n+n-1), randomWords(r, ratio*n, q), randomWords(r, n, q)
				return func() { mulPolySchoolbook(z, x, y, q) }, func() { Multiplier{1, transform}.MulPoly(z, x, y, q) }
			})
		}
		t.Log("integers:", threshold{integers(1), integers(16)})
		t.Log("polynomials:", threshold{polynomials(1), polynomials(64)})

		defer func(old blocking) { tuning = old }(tuning)
		tuning.workerVectors = 1
		limbs := crossover(1000, 200_000, func(n int) (before, after func()) {
			z, x, y := calibrationOperands(n, n)
			return func() { Multiplier{1, transform}.Mul(z, x, y) }, func() { Multiplier{2, transform}.Mul(z, x, y) }
		})
		t.Log("workerVectors:", 3*limbs/active.prime50().lanes)
	})
}

func calibrationOperands(xLen, yLen int) (z, x, y []uint64) {
	r := newRandom()
	return make([]uint64, xLen+yLen), randomWords(r, xLen, 0), randomWords(r, yLen, 0)
}

// karatsubaCrossover races schoolbook against one level of Karatsuba's method.
func karatsubaCrossover(threshold *int, ratio int, square bool) int {
	defer func(old int) { *threshold = old }(*threshold)
	return crossover(16, 400, func(n int) (before, after func()) {
		z, x, y := calibrationOperands(ratio*n, n)
		if *threshold = n; square {
			x = y
		}
		return func() { mulSchoolbook(z, x, y) }, func() { mulKaratsubaForced(z, x, y) }
	})
}

// crossover returns the size at which to change from one method to the other,
// so that the least time is lost over sizes that grow by a twelfth.
func crossover(least, most int, methods func(n int) (before, after func())) int {
	best, gain, bestGain := least, 0.0, 0.0
	for n := least; n <= most && gain > bestGain-2; {
		gain += math.Log(timeRatio(methods(n)))
		if n += max(n/12, 1); gain > bestGain {
			best, bestGain = n, gain
		}
	}
	return best
}

// timeRatio returns the median of after's time over before's, as they alternate.
func timeRatio(before, after func()) float64 {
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
