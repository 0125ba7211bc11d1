//go:build cgo

package main

import (
	"github.com/ntt/ntt/bench/internal/gmp"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	versions = append(versions, "GMP "+gmp.Version())
	mulPeers.lead("GMP", gmpMul)
	intPeers.lead("GMP", limbLibrary{gmp.Mul, gmp.QuoRem, gmp.Sqrt, gmp.Text, gmp.SetString}.enter)
	piPeers.lead("GMP", func(places int) race.Contestant {
		return printing(func() string { return gmp.Pi(places) })
	})
}

func gmpMul(f factors) race.Contestant {
	z := f.newProduct()
	return inC(z, func(n int) { gmp.Mul(z, f.x, f.y, n) })
}
