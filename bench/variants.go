package main

// These suites race a cheaper kind of product against our own plain one.

import (
	"math/big"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
)

const variantSizes = "128,512,1024,3000,10k,33k,100k,1M"

var squareSuite = suite{
	name:    "square",
	summary: "a square against a plain product",
	sizes:   variantSizes,
	flags:   []option{methodsFlag},
	run: variantRace("Square of n limbs", func(m ntt.Multiplier) roster[factors] {
		return roster[factors]{
			{name: "product", enter: func(f factors) race.Contestant { return multiplier(m)(factors{f.x, slices.Clone(f.x)}) }},
			{name: "square", enter: func(f factors) race.Contestant { return multiplier(m)(factors{f.x, f.x}) }},
		}
	}),
}

var preparedSuite = suite{
	name:    "prepared",
	summary: "a product with a prepared operand against a plain one",
	sizes:   variantSizes,
	flags:   []option{methodsFlag},
	run: variantRace("Product of n x n limbs, one operand prepared", func(m ntt.Multiplier) roster[factors] {
		return roster[factors]{
			{name: "product", enter: multiplier(m)},
			{name: "prepared", enter: func(f factors) race.Contestant {
				z, y := f.newProduct(), m.Prepare(f.y, len(f.x))
				return inGo(z, func() { y.Mul(z, f.x) })
			}},
		}
	}),
}

var wrapSuite = suite{
	name:    "wrap",
	summary: "a wrap-around product against a plain one",
	sizes:   "512,1Ki,4Ki,16Ki,128Ki,1Mi",
	flags:   []option{methodsFlag},
	run: variantRace("Product of n x n limbs modulo 2^(64n) - 1", func(m ntt.Multiplier) roster[factors] {
		return roster[factors]{
			{name: "product", enter: func(f factors) race.Contestant {
				full := multiplier(m)(f)
				return race.Contestant{Repeat: full.Repeat, Result: func() []uint64 { return wrapped(full.Result()) }}
			}},
			{name: "wrapped", enter: func(f factors) race.Contestant {
				z := make([]uint64, len(f.x))
				return inGo(z, func() { m.MulWrap(z, f.x, f.y) })
			}},
			{name: "prepared", enter: func(f factors) race.Contestant {
				z, y := make([]uint64, len(f.x)), m.PrepareWrap(f.y, len(f.x))
				return inGo(z, func() { y.Mul(z, f.x) })
			}},
		}
	}),
}

// variantRace runs a sweep for each chosen method.
func variantRace(title string, entrants func(ntt.Multiplier) roster[factors]) func(*meeting) error {
	return func(s *meeting) error {
		for _, m := range chosenMultipliers(s) {
			if err := entrants(m).sweep(s, title+": "+nameOf(m), "limbs", balanced); err != nil {
				return err
			}
		}
		return nil
	}
}

// wrapped reduces z, which has 2n limbs, modulo 2^(64n) - 1.
func wrapped(z []uint64) []uint64 {
	n := len(z) / 2
	one := big.NewInt(1)
	modulus := new(big.Int).Lsh(one, uint(64*n))
	modulus.Sub(modulus, one)
	sum := new(big.Int).Add(asInt(z[:n]), asInt(z[n:]))
	for sum.Cmp(modulus) >= 0 {
		sum.Sub(sum, modulus)
	}
	return limbsOf(sum, n)
}
