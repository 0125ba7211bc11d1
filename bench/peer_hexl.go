//go:build hexl

package main

import (
	"github.com/ntt/ntt/bench/internal/hexl"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	planPeers.lead("HEXL", func(j ringJob) race.Contestant {
		q := j.modulus.Value()
		p := hexl.NewPlan(len(j.x), q, j.plan.Root())
		return j.enter(p.Forward, p.Inverse, func(z, x []uint64, n int) { hexl.Mul(z, x, j.y, q, n) })
	})
}
