//go:build cgo

package main

import (
	"bytes"

	"github.com/ntt/ntt/bench/internal/gmp"
	"github.com/ntt/ntt/bench/internal/race"
)

func init() {
	versions = append(versions, "GMP "+gmp.Version())
	mulPeers.lead("GMP", gmpMul)
	intPeers.lead("GMP", gmpInts)
	piPeers.lead("GMP", func(places int) race.Contestant {
		return printing(func() string { return gmp.Pi(places) })
	})
}

func gmpMul(f factors) race.Contestant {
	z := f.newProduct()
	return inC(z, func(n int) { gmp.Mul(z, f.x, f.y, n) })
}

func gmpInts(j intJob) race.Contestant {
	switch j.name {
	case "Mul":
		return gmpMul(factors{j.x, j.y})
	case "QuoRem":
		z := make([]uint64, len(j.x)+1)
		q, r := z[:len(z)-len(j.y)], z[len(z)-len(j.y):]
		return inC(z, func(n int) { gmp.QuoRem(q, r, j.x, j.y, n) })
	case "Sqrt":
		z := make([]uint64, (len(j.x)+1)/2)
		return inC(z, func(n int) { gmp.Sqrt(z, j.x, n) })
	case "Text":
		text := make([]byte, 20*len(j.x)+3) // a limb has at most 20 digits
		return race.Contestant{
			Repeat: func(n int) { gmp.Text(text, j.x, n) },
			Result: func() []uint64 { return wordsOf(string(text[:bytes.IndexByte(text, 0)])) },
		}
	case "SetString":
		z, text := make([]uint64, len(j.x)), []byte(j.text+"\x00")
		return inC(z, func(n int) { gmp.SetString(z, text, n) })
	}
	panic("bench: GMP has no job " + j.name)
}
