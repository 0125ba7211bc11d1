// Package race times contestants that do the same job, and checks that they
// agree on its result.
//
// A shared machine changes speed from one second to the next, so contestants
// take short turns, and only ratios from one race should be trusted.
package race

import (
	"fmt"
	"slices"
	"time"
)

// A Contestant does one job on inputs that are already in its own format.
type Contestant struct {
	Name   string
	Repeat func(n int)     // does the job n times; this alone is timed
	Result func() []uint64 // the outcome, in a form that all contestants share
}

// Loop returns a Repeat function for a job written in Go.
func Loop(job func()) func(n int) {
	return func(n int) {
		for range n {
			job()
		}
	}
}

const (
	minRounds    = 3  // even when they overrun the budget
	wantedRounds = 25 // when the job is short enough

	// Rounds end at this age however few they are: a job of minutes averages
	// the noise by itself.
	patience = time.Minute
)

// A Score holds medians over the rounds of a race.
type Score struct {
	Seconds float64 // for one job
	Ratio   float64 // of that time to the first contestant's in the same round
}

// Run races the contestants for about the given time. It fails if any result
// differs from the first contestant's, before the timed rounds or after them.
func Run(contestants []Contestant, budget time.Duration) ([]Score, error) {
	return run(contestants, budget, time.Now)
}

func run(contestants []Contestant, budget time.Duration, now func() time.Time) ([]Score, error) {
	clock := func(c Contestant, n int) time.Duration {
		start := now()
		c.Repeat(n)
		return now().Sub(start)
	}

	turn := budget / time.Duration(wantedRounds*len(contestants))
	repeats := make([]int, len(contestants))
	for i, c := range contestants {
		// The first call builds tables, so a turn is sized by later ones, unless
		// it is slow beyond doubt.
		repeats[i] = 1
		if clock(c, 1) < budget {
			for clock(c, repeats[i]) < turn*2/3 {
				repeats[i] *= 2
			}
		}
	}
	if err := compare(contestants); err != nil {
		return nil, err
	}

	samples := make([][]float64, len(contestants))
	for round, start := 0, now(); ; round++ {
		age := now().Sub(start)
		if age >= budget && (round >= minRounds || age >= patience) {
			break
		}
		for i, c := range contestants {
			samples[i] = append(samples[i], clock(c, repeats[i]).Seconds()/float64(repeats[i]))
		}
	}
	scores := make([]Score, len(contestants))
	for i, times := range samples {
		ratios := make([]float64, len(times))
		for round := range times {
			ratios[round] = times[round] / samples[0][round]
		}
		scores[i] = Score{median(times), median(ratios)}
	}
	return scores, compare(contestants)
}

func compare(contestants []Contestant) error {
	first := contestants[0]
	want := first.Result()
	for _, c := range contestants[1:] {
		got := c.Result()
		if len(got) != len(want) {
			return fmt.Errorf("%s gives %d words and %s gives %d", c.Name, len(got), first.Name, len(want))
		}
		for i := range got {
			if got[i] != want[i] {
				return fmt.Errorf("word %d is %#x from %s and %#x from %s", i, got[i], c.Name, want[i], first.Name)
			}
		}
	}
	return nil
}

func median(samples []float64) float64 {
	samples = slices.Sorted(slices.Values(samples))
	n := len(samples)
	return (samples[(n-1)/2] + samples[n/2]) / 2
}
