//go:build flint

package main

import (
	"github.com/ntt/ntt/bench/internal/flint"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	versions = append(versions, "FLINT "+flint.Version())
	mulPeers.lead("FLINT", func(f factors) race.Contestant {
		z := f.newProduct()
		return inC(z, func(n int) { flint.Mul(z, f.x, f.y, n) })
	})
	polyPeers.lead("FLINT", func(f polyFactors) race.Contestant {
		z := f.newProduct()
		return inC(z, func(n int) { flint.MulPoly(z, f.x, f.y, f.q, n) })
	})
}
