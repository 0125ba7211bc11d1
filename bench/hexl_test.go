//go:build hexl

package main

import (
	"testing"

	"github.com/ntt/ntt/bench/internal/hexl"
)

func TestSameBitsAsHEXL(t *testing.T) {
	forEachRing(t, func(t *testing.T, j ringJob) {
		m, q, x, y := j.modulus, j.modulus.Value(), j.x, j.y
		p, h := defaultPlan(t, j), hexl.NewPlan(len(x), q, 0)
		rooted := hexl.NewPlan(len(x), q, j.plan.Root())
		wantSameBits(t, j, []pairing{
			{"Forward", func(z []uint64) { p.Forward(z, x) }, func(z []uint64) { h.Forward(z, x, 1) }},
			{"Inverse", func(z []uint64) { p.Inverse(z, x) }, func(z []uint64) { h.Inverse(z, x, 1) }},
			{"Forward with a root", func(z []uint64) { j.plan.Forward(z, x) }, func(z []uint64) { rooted.Forward(z, x, 1) }},
			{"Add", func(z []uint64) { m.Add(z, x, y) }, func(z []uint64) { hexl.Add(z, x, y, q) }},
			{"Sub", func(z []uint64) { m.Sub(z, x, y) }, func(z []uint64) { hexl.Sub(z, x, y, q) }},
			{"Mul", func(z []uint64) { m.Mul(z, x, y) }, func(z []uint64) { hexl.Mul(z, x, y, q, 1) }},
			{"Scale", func(z []uint64) { m.Scale(z, x, y[0]) }, func(z []uint64) { hexl.Scale(z, x, y[0], q) }},
		})
	})
}
