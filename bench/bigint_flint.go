//go:build flint

package main

import "github.com/ntt/ntt/bench/internal/flint"

func init() {
	intPeers.lead("FLINT", limbLibrary{flint.Mul, flint.QuoRem, flint.Sqrt, flint.Text, flint.SetString}.enter)
}
