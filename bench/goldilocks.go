package main

import (
	"slices"
	"unsafe"

	"github.com/consensys/gnark-crypto/field/goldilocks"
	"github.com/consensys/gnark-crypto/field/goldilocks/fft"
	"github.com/consensys/gnark-crypto/utils"
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/modular"
)

var goldilocksSuite = suite{
	name:    "goldilocks",
	summary: "transforms modulo 2^64 - 2^32 + 1, on a coset too, against gnark-crypto",
	sizes:   "1Ki,16Ki,256Ki,4Mi",
	run:     raceGoldilocks,
}

const (
	goldilocksPrime = 1<<64 - 1<<32 + 1
	// These are gnark-crypto's root of order 2^32, and the shift of its default coset.
	goldilocksRoot, goldilocksShift = 1753635133440165772, 7
)

func raceGoldilocks(s *meeting) error {
	plan := func(shift uint64) func(n int) (*ntt.Plan, error) {
		return func(n int) (*ntt.Plan, error) {
			m, err := ntt.NewModulus(goldilocksPrime)
			if err != nil {
				return nil, err
			}
			root := modular.Pow(goldilocksRoot, 1<<32/uint64(n), goldilocksPrime)
			return ntt.NewCyclic(m, n, ntt.WithRoot(root), ntt.WithShift(shift))
		}
	}
	serial := fft.WithNbTasks(1)
	for _, job := range []struct {
		title  string
		shift  uint64
		ours   func(p *ntt.Plan, dst, src []uint64)
		theirs func(d *fft.Domain, a []goldilocks.Element)
	}{
		{"Forward", 1, (*ntt.Plan).Forward, func(d *fft.Domain, a []goldilocks.Element) { d.FFT(a, fft.DIF, serial) }},
		{"Inverse", 1, (*ntt.Plan).Inverse, func(d *fft.Domain, a []goldilocks.Element) { d.FFTInverse(a, fft.DIT, serial) }},
		{"Forward on a coset", goldilocksShift, (*ntt.Plan).Forward,
			func(d *fft.Domain, a []goldilocks.Element) { d.FFT(a, fft.DIF, serial, fft.OnCoset()) }},
		{"BitReverse", 1, func(_ *ntt.Plan, a, _ []uint64) { ntt.BitReverse(a) },
			func(_ *fft.Domain, a []goldilocks.Element) { utils.BitReverse(a) }},
	} {
		err := sweepRosters(s, job.title+" over Goldilocks", roster[*ntt.Plan]{
			{name: "ntt", enter: func(p *ntt.Plan) race.Contestant { return inGoldilocks(p, func(a []uint64) { job.ours(p, a, a) }) }},
			{name: "gnark-crypto", enter: func(p *ntt.Plan) race.Contestant {
				d := fft.NewDomain(uint64(p.Len()))
				// It takes the words for Montgomery forms, which a transform leaves in that form.
				return inGoldilocks(p, func(a []uint64) { job.theirs(d, unsafe.Slice((*goldilocks.Element)(unsafe.Pointer(&a[0])), len(a))) })
			}},
		}, plan(job.shift))
		if err != nil {
			return err
		}
	}
	return nil
}

// inGoldilocks enters a job that works in place.
func inGoldilocks(p *ntt.Plan, job func(a []uint64)) race.Contestant {
	x := randomResidues(p.Len(), goldilocksPrime, 1)
	a := slices.Clone(x)
	return race.Contestant{
		Repeat: race.Loop(func() { job(a) }),
		Result: func() []uint64 {
			z := slices.Clone(x)
			job(z)
			return z
		},
	}
}
