//go:build flint

package main

import (
	"github.com/ntt/ntt/bench/internal/flint"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	fieldPeers.lead("FLINT", func(j fieldJob) race.Contestant {
		z := make([]uint64, len(j.x))
		return inC(z, func(n int) { flint.Field(j.name, z, j.x, j.y, j.q, n) })
	})
}
