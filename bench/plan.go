package main

import (
	"flag"
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
	"github.com/tuneinsight/lattigo/v6/ring"
)

var planSuite = suite{
	name:    "plan",
	summary: "negacyclic transforms and element-wise products against Lattigo and HEXL",
	sizes:   "1Ki,4Ki,16Ki,64Ki",
	flags: []option{peerFlags(&planPeers), jobsFlag("Forward", "Inverse", "Mul"),
		secondFlag("bits", "30,49,50,60", "`list` of sizes of the prime"),
		func(s *meeting, fs *flag.FlagSet) {
			fs.BoolVar(&s.inPlace, "inplace", true, "overwrite the input, rather than write to another slice")
		}},
	run: racePlans,
}

// lattigoMaxBits is the size of the largest primes that Lattigo supports.
const lattigoMaxBits = 61

// A ringJob is an operation in Z_q[X]/(X^n+1). Every library is given Lattigo's
// root, so that all must produce the same bits.
type ringJob struct {
	name    string
	lattigo *ring.SubRing
	plan    *ntt.Plan
	modulus *ntt.Modulus
	x, y    []uint64
	inPlace bool
}

// A ringOp sets z to its function of x, n times over.
type ringOp func(z, x []uint64, n int)

func loopOp(op func(z, x []uint64)) ringOp {
	return func(z, x []uint64, n int) {
		for range n {
			op(z, x)
		}
	}
}

// enter returns a contestant for whichever of a library's operations j names.
func (j ringJob) enter(forward, inverse, mulByY ringOp) race.Contestant {
	op := map[string]ringOp{"Forward": forward, "Inverse": inverse, "Mul": mulByY}[j.name]
	z, x := slices.Clone(j.x), j.x
	if j.inPlace {
		x = z
	}
	return race.Contestant{
		Repeat: func(n int) { op(z, x, n) },
		Result: func() []uint64 {
			copy(z, j.x) // in place, each repeat has moved z on
			op(z, x, 1)
			return z
		},
	}
}

var ourPlans = roster[ringJob]{{name: "ntt", enter: func(j ringJob) race.Contestant {
	return j.enter(loopOp(j.plan.Forward), loopOp(j.plan.Inverse),
		loopOp(func(z, x []uint64) { j.modulus.Mul(z, x, j.y) }))
}}}

var planPeers = roster[ringJob]{{name: "Lattigo", enter: func(j ringJob) race.Contestant {
	return j.enter(
		loopOp(func(z, x []uint64) { j.lattigo.NTT(x, z) }),
		loopOp(func(z, x []uint64) { j.lattigo.INTT(x, z) }),
		loopOp(func(z, x []uint64) { j.lattigo.MulCoeffsBarrett(x, j.y, z) }))
}}}

func racePlans(s *meeting) error {
	r := ourPlans.against(s, planPeers)
	for _, name := range s.jobs.chosen {
		t := newTimeTable(s.out, name+" in Z_q[X]/(X^n+1)", []string{"bits of q", "n"}, r.names())
		for _, bits := range s.second {
			for _, n := range s.sizes {
				labels := []string{fmt.Sprint(bits), human.Count(n)}
				j, err := newRingJob(n, bits)
				if err != nil {
					return t.failure(labels, err)
				}
				j.name, j.inPlace = name, s.inPlace
				if _, err := r.race(s, t, n, j, labels...); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func newRingJob(n, bits int) (j ringJob, err error) {
	if bits > lattigoMaxBits {
		return j, fmt.Errorf("primes have at most %d bits in Lattigo", lattigoMaxBits)
	}
	primes, err := ntt.FindPrimes(bits, 2*uint64(n), 1)
	if err != nil {
		return j, err
	}
	q := primes[0]
	r, err := ring.NewRing(n, primes)
	if err != nil {
		return j, err
	}
	j = ringJob{lattigo: r.SubRings[0], x: randomResidues(n, q, 1), y: randomResidues(n, q, 2)}
	j.modulus, j.plan, err = newLattigoPlan(j.lattigo)
	return j, err
}

// lattigoRoot returns the root of unity that s transforms with.
func lattigoRoot(s *ring.SubRing) uint64 {
	return ring.ModExp(s.PrimitiveRoot, (s.Modulus-1)/s.NthRoot, s.Modulus)
}
