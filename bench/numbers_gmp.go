//go:build cgo

package main

import (
	"github.com/ntt/ntt/bench/internal/gmp"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	numberPeers.lead("GMP", func(j numberJob) race.Contestant {
		z := make([]uint64, j.room)
		return inC(z, map[string]func(n int){
			"GCD":        func(n int) { gmp.GCD(z, j.x, j.y, n) },
			"ModInverse": func(n int) { gmp.ModInverse(z, j.x, j.y, n) },
			"Jacobi":     func(n int) { z[0] = uint64(gmp.Jacobi(j.x, j.y, n) + 1) },
			"Root":       func(n int) { gmp.CubeRoot(z, j.x, n) },
			"Factorial":  func(n int) { gmp.Factorial(z, j.n, n) },
			"Binomial":   func(n int) { gmp.Binomial(z, j.n, n) },
		}[j.name])
	})
}
