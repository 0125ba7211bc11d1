package main

import (
	"slices"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
)

// An entrant is one library's way of doing a job whose input has type In.
type entrant[In any] struct {
	name  string
	limit int // the largest size at which it is worth waiting for, or 0 for any
	enter func(In) race.Contestant
}

// A roster lists the entrants for a job. The files of optional peers add to it.
type roster[In any] []entrant[In]

// lead puts a peer ahead of those that are always built.
func (r *roster[In]) lead(name string, enter func(In) race.Contestant) {
	*r = slices.Insert(*r, 0, entrant[In]{name: name, enter: enter})
}

func (r roster[In]) names() []string {
	var names []string
	for _, e := range r {
		names = append(names, e.name)
	}
	return names
}

// against returns r followed by the peers that the meeting's flags chose.
func (r roster[In]) against(s *meeting, peers roster[In]) roster[In] {
	for _, name := range s.peers.chosen {
		if i := slices.Index(peers.names(), name); i >= 0 {
			r = append(r, peers[i])
		}
	}
	return r
}

// sitsOut reports whether e would take too long at the given size.
func (e entrant[In]) sitsOut(s *meeting, size int) bool {
	return !s.all && e.limit > 0 && size > e.limit
}

// race runs a race on one input, adds its row to t, and returns each entrant's
// score, which is zero for one that sat out. The first entrant never does.
func (r roster[In]) race(s *meeting, t *table, size int, in In, labels ...string) ([]race.Score, error) {
	var contestants []race.Contestant
	var columns []int
	for i, e := range r {
		if i == 0 || !e.sitsOut(s, size) {
			c := e.enter(in)
			c.Name = e.name
			contestants, columns = append(contestants, c), append(columns, i)
		}
	}
	raced, err := race.Run(contestants, s.rowTime)
	if err != nil {
		return nil, t.failure(labels, err)
	}
	scores := make([]race.Score, len(r))
	for i, column := range columns {
		scores[column] = raced[i]
	}
	t.addScores(labels, scores)
	return scores, nil
}

// sweep prints a table with a row for each of the meeting's sizes, and draws it
// if the meeting has a plot.
func (r roster[In]) sweep(s *meeting, title, unit string, input func(size int) In) error {
	best := make([][]float64, len(s.sizes))
	for range max(s.passes, 1) {
		t := newTimeTable(s.out, title, []string{unit}, r.names())
		for i, size := range s.sizes {
			scores, err := r.race(s, t, size, input(size), human.Count(size))
			if err != nil {
				return err
			}
			best[i] = fastest(best[i], scores)
		}
	}
	if s.plot == "" {
		return nil
	}
	return drawTimePerLimb(s.plot, title, r.names(), s.sizes, best)
}

// fastest returns each entrant's best time, given those so far, if any.
func fastest(soFar []float64, scores []race.Score) []float64 {
	best := make([]float64, len(scores))
	for i, score := range scores {
		best[i] = score.Seconds
		if soFar != nil {
			best[i] = min(best[i], soFar[i])
		}
	}
	return best
}

// inGo returns a contestant whose job leaves its result in z.
func inGo(z []uint64, job func()) race.Contestant { return inC(z, race.Loop(job)) }

// inC is inGo for a job that does its own repeating.
func inC(z []uint64, repeat func(n int)) race.Contestant {
	return race.Contestant{Repeat: repeat, Result: func() []uint64 { return z }}
}
