//go:build ntl

package main

import (
	"github.com/ntt/ntt/bench/internal/ntl"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	versions = append(versions, "NTL "+ntl.Version())
	polyPeers.lead("NTL", func(f polyFactors) race.Contestant {
		p := ntl.NewProduct(f.x, f.y, f.q)
		return race.Contestant{Repeat: p.Repeat, Result: p.Result}
	})
}
