package main

import (
	"fmt"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/poly"
)

var fieldSuite = suite{
	name:    "field",
	summary: "polynomial division, series, evaluation and interpolation against FLINT",
	sizes:   "3000,30k,500k",
	flags: []option{peerFlags(&fieldPeers), jobsFlag("QuoRem", "Inverse", "Log", "Exp", "Evaluate", "Interpolate"),
		secondFlag("moduli", "998244353,2^61-1", "`list` of primes")},
	run: raceFields,
}

var fieldTitles = map[string]string{
	"QuoRem":      "of 2n by n terms",
	"Inverse":     "to n terms",
	"Log":         "to n terms",
	"Exp":         "to n terms",
	"Evaluate":    "of n terms at n points",
	"Interpolate": "through n points",
}

// A fieldJob is a method of poly.Field, with its operands. Its result is as long as x.
type fieldJob struct {
	name string
	x, y []uint64
	q    uint64
}

var fieldPeers roster[fieldJob]

func newFieldJob(name string, n int, q uint64) fieldJob {
	j := fieldJob{name, randomResidues(n, q, 1), randomResidues(n, q, 2), q}
	switch name {
	case "QuoRem":
		j.x = randomResidues(2*n, q, 1)
		j.x[2*n-1], j.y[n-1] = max(j.x[2*n-1], 1), max(j.y[n-1], 1)
	case "Inverse":
		j.x[0] = max(j.x[0], 1)
	case "Log":
		j.x[0] = 1
	case "Exp":
		j.x[0] = 0
	case "Interpolate":
		seen := map[uint64]bool{}
		for i := range j.x {
			for seen[j.x[i]] {
				j.x[i] = (j.x[i] + 1) % q
			}
			seen[j.x[i]] = true
		}
	}
	return j
}

func raceFields(s *meeting) error {
	for _, modulus := range s.second {
		f, err := poly.NewField(uint64(modulus))
		if err != nil {
			return err
		}
		for _, n := range s.sizes {
			if n > modulus {
				return fmt.Errorf("%d terms are more than the prime %d allows", n, modulus)
			}
		}
		r := roster[fieldJob]{{name: "ntt", enter: func(j fieldJob) race.Contestant { return j.enter(f) }}}.against(s, fieldPeers)
		for _, name := range s.jobs.chosen {
			title := fmt.Sprintf("%s %s modulo %d", name, fieldTitles[name], modulus)
			if err := r.sweep(s, title, "terms", func(n int) fieldJob { return newFieldJob(name, n, uint64(modulus)) }); err != nil {
				return err
			}
		}
	}
	return nil
}

// enter ignores errors: the operands are valid, and a missing result loses the comparison.
func (j fieldJob) enter(f *poly.Field) race.Contestant {
	var z, remainder []uint64
	job := map[string]func(){
		"QuoRem":      func() { z, remainder, _ = f.QuoRem(j.x, j.y) },
		"Inverse":     func() { z, _ = f.Inverse(j.x, len(j.x)) },
		"Log":         func() { z, _ = f.Log(j.x, len(j.x)) },
		"Exp":         func() { z, _ = f.Exp(j.x, len(j.x)) },
		"Evaluate":    func() { z, _ = f.Evaluate(j.x, j.y) },
		"Interpolate": func() { z, _ = f.Interpolate(j.x, j.y) },
	}[j.name]
	return race.Contestant{Repeat: race.Loop(job), Result: func() []uint64 {
		result := make([]uint64, len(j.x))
		copy(result[copy(result, z):], remainder)
		return result
	}}
}
