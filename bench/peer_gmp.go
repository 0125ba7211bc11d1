//go:build cgo

package main

import (
	"github.com/ntt/ntt/bench/internal/gmp"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	versions = append(versions, "GMP "+gmp.Version())
	mulPeers.lead("GMP", gmpMul)
}

func gmpMul(f factors) race.Contestant {
	z := f.newProduct()
	return inC(z, func(n int) { gmp.Mul(z, f.x, f.y, n) })
}
