package main

import (
	"fmt"
	"runtime"
	"slices"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
	"github.com/ntt/ntt/narrow"
)

var narrowSuite = suite{
	name:    "narrow",
	summary: "16- and 32-bit transforms against pq-crystals, gnark-crypto, HEXL and Lattigo",
	sizes:   "1Ki,4Ki,16Ki,64Ki",
	flags: []option{jobsFlag("standards", "BabyBear", "KoalaBear", "ring", "BitReverse", "workers"),
		secondFlag("workers", "2", "`list` of worker counts, each raced against one worker")},
	run: raceNarrow,
}

func raceNarrow(s *meeting) error {
	races := map[string]func(*meeting, string) error{
		"standards": raceStandards, "BabyBear": babyBear.race, "KoalaBear": koalaBear.race,
		"ring": raceNarrowRing, "BitReverse": raceBitReverse, "workers": raceNarrowWorkers,
	}
	for _, job := range s.jobs.chosen {
		directions := []string{"Forward", "Inverse"}
		if job == "BitReverse" {
			directions = []string{job}
		}
		for _, direction := range directions {
			if err := races[job](s, direction); err != nil {
				return err
			}
		}
	}
	return nil
}

// inNarrowWords returns a contestant whose job overwrites a copy of x.
func inNarrowWords[T narrow.Word](x []uint64, job func(a []T)) race.Contestant {
	a := make([]T, len(x))
	return race.Contestant{
		Repeat: func(n int) {
			for range n {
				job(a)
			}
		},
		Result: func() []uint64 {
			for i := range a {
				a[i] = T(x[i])
			}
			job(a)
			z := make([]uint64, len(a))
			for i := range z {
				z[i] = uint64(a[i])
			}
			return z
		},
	}
}

func enterNarrow[T narrow.Word](p *narrow.Plan[T], direction string, x []uint64) race.Contestant {
	if direction == "Forward" {
		return inNarrowWords(x, func(a []T) { p.Forward(a, a) })
	}
	return inNarrowWords(x, func(a []T) { p.Inverse(a, a) })
}

// newNarrowPlan takes narrow.NewCyclic or narrow.NewNegacyclic.
func newNarrowPlan[T narrow.Word](kind func(*narrow.Modulus[T], int, ...narrow.Option) (*narrow.Plan[T], error),
	q T, n int, opts ...narrow.Option) (*narrow.Plan[T], error) {
	m, err := narrow.NewModulus(q)
	if err != nil {
		return nil, err
	}
	return kind(m, n, opts...)
}

// sweepRosters is sweep for an input that may fail.
func sweepRosters[In any](s *meeting, title string, r roster[In], input func(n int) (In, error)) error {
	t := newTimeTable(s.out, title, []string{"n"}, r.names())
	for _, n := range s.sizes {
		in, err := input(n)
		if err != nil {
			return t.failure([]string{human.Count(n)}, err)
		}
		if _, err := r.race(s, t, n, in, human.Count(n)); err != nil {
			return err
		}
	}
	return nil
}

const (
	mlkemPrime = 3329
	mldsaPrime = 8380417
)

// A standardJob is a transform of ML-KEM or ML-DSA.
type standardJob struct {
	name string
	q    uint64
	x    []uint64
}

var standardPeers roster[standardJob]

func raceStandards(s *meeting, direction string) error {
	kem, err := newNarrowPlan(narrow.NewNegacyclic[uint16], mlkemPrime, 256, narrow.WithLeaves(2))
	if err != nil {
		return err
	}
	dsa, err := newNarrowPlan(narrow.NewNegacyclic[uint32], mldsaPrime, 256)
	if err != nil {
		return err
	}
	r := append(roster[standardJob]{{name: "narrow", enter: func(j standardJob) race.Contestant {
		if j.q == mlkemPrime {
			return enterNarrow(kem, j.name, j.x)
		}
		return enterNarrow(dsa, j.name, j.x)
	}}}, standardPeers...)
	t := newTimeTable(s.out, direction+" of 256 coefficients", []string{"standard"}, r.names())
	for i, q := range []uint64{mlkemPrime, mldsaPrime} {
		if _, err := r.race(s, t, 256, standardJob{direction, q, randomResidues(256, q, 1)}, []string{"ML-KEM", "ML-DSA"}[i]); err != nil {
			return err
		}
	}
	return nil
}

func raceNarrowRing(s *meeting, direction string) error {
	var plan *narrow.Plan[uint32]
	ours := roster[ringJob]{{name: "narrow", enter: func(j ringJob) race.Contestant { return enterNarrow(plan, direction, j.x) }}}
	title := direction + " in Z_q[X]/(X^n+1), for a prime of 30 bits"
	return sweepRosters(s, title, slices.Concat(ours, ourPlans, planPeers), func(n int) (ringJob, error) {
		j, err := newRingJob(n, 30)
		if err != nil {
			return j, err
		}
		j.name, j.inPlace = direction, true
		plan, err = newNarrowPlan(narrow.NewNegacyclic[uint32], uint32(j.modulus.Value()), n, narrow.WithRoot(j.plan.Root()))
		return j, err
	})
}

func raceNarrowWorkers(s *meeting, direction string) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(slices.Max(s.second)))
	for _, workers := range s.second {
		var r roster[[]*narrow.Plan[uint32]]
		for i, name := range []string{fmt.Sprint(workers, " workers"), "1 worker"} {
			r = append(r, entrant[[]*narrow.Plan[uint32]]{name: name, enter: func(plans []*narrow.Plan[uint32]) race.Contestant {
				return enterNarrow(plans[i], direction, randomResidues(plans[i].Len(), uint64(babyBear.q), 1))
			}})
		}
		// Waking a goroutine that is locked to its thread is slower than usual.
		done := make(chan error)
		go func() {
			title := fmt.Sprintf("%s over BabyBear on %d CPUs", direction, runtime.NumCPU())
			done <- sweepRosters(s, title, r, func(n int) ([]*narrow.Plan[uint32], error) {
				many, err := babyBear.plan(n, narrow.WithWorkers(workers))
				if err != nil {
					return nil, err
				}
				one, err := babyBear.plan(n)
				return []*narrow.Plan[uint32]{many, one}, err
			})
		}()
		if err := <-done; err != nil {
			return err
		}
	}
	return nil
}
