package main

import (
	"fmt"

	"github.com/ntt/ntt/bench/internal/race"
)

var polySuite = suite{
	name:    "poly",
	summary: "polynomial products modulo q against FLINT and NTL",
	sizes:   "1000,30k,500k",
	flags: []option{peerFlags(&polyPeers), methodsFlag,
		secondFlag("moduli", "998244353,1000000007,2^60-93", "`list` of moduli, from 2 to 2^60-1")},
	run: racePolys,
}

// polyFactors is the input of a product with coefficients modulo q.
type polyFactors struct {
	x, y []uint64
	q    uint64
}

func (f polyFactors) newProduct() []uint64 { return make([]uint64, len(f.x)+len(f.y)-1) }

var polyPeers roster[polyFactors]

func racePolys(s *meeting) error {
	var r roster[polyFactors]
	for _, m := range chosenMultipliers(s) {
		r = append(r, entrant[polyFactors]{name: nameOf(m), enter: func(f polyFactors) race.Contestant {
			z := f.newProduct()
			return inGo(z, func() { m.MulPoly(z, f.x, f.y, f.q) })
		}})
	}
	r = r.against(s, polyPeers)
	for _, modulus := range s.second {
		if modulus < 2 || modulus >= 1<<60 {
			return fmt.Errorf("modulus %d is outside NTL's range, 2 to 2^60-1", modulus)
		}
		q := uint64(modulus)
		err := r.sweep(s, fmt.Sprint("Product of n x n terms modulo ", q), "terms", func(n int) polyFactors {
			return polyFactors{randomResidues(n, q, 1), randomResidues(n, q, 2), q}
		})
		if err != nil {
			return err
		}
	}
	return nil
}
