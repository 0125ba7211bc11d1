package main

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/bigint"
)

var numbersSuite = suite{
	name:    "numbers",
	summary: "gcds, inverses, Jacobi symbols, cube roots and factorials against GMP and math/big",
	sizes:   "100,1000,10k,100k",
	flags:   []option{peerFlags(&numberPeers), jobsFlag("GCD", "ModInverse", "Jacobi", "Root", "Factorial", "Binomial")},
	run: func(s *meeting) error {
		for _, name := range s.jobs.chosen {
			entrants := ourNumbers.against(s, numberPeers)
			if name == "Root" { // math/big has none
				entrants = slices.DeleteFunc(entrants, func(e entrant[numberJob]) bool { return e.name == "math/big" })
			}
			if err := entrants.sweep(s, numberTitles[name], "n", func(n int) numberJob { return newNumberJob(name, n) }); err != nil {
				return err
			}
		}
		return nil
	},
}

var numberTitles = map[string]string{
	"GCD":        "GCD of n limbs",
	"ModInverse": "ModInverse of n limbs",
	"Jacobi":     "Jacobi of n limbs",
	"Root":       "cube root of n limbs",
	"Factorial":  "n!",
	"Binomial":   "C(2n, n)",
}

// A numberJob is an operation on n, or on coprime numbers of n limbs of which y is odd.
type numberJob struct {
	name string
	n    int
	x, y []uint64
	room int // limbs that hold the result
}

func newNumberJob(name string, n int) numberJob {
	if name == "Factorial" || name == "Binomial" {
		return numberJob{name: name, n: n, room: n*(bits.Len(uint(n))+1)/64 + 1}
	}
	j := numberJob{name, n, randomLimbs(n, 1), randomLimbs(n, 2), n}
	j.y[0] |= 1
	for name != "Root" && bigint.Jacobi(asInt(j.x), asInt(j.y)) == 0 {
		j.x[0]++
	}
	return j
}

// A numberLibrary has math/big's methods as functions.
type numberLibrary struct {
	gcd                func(z, x, y, a, b *big.Int) *big.Int
	modInverse         func(z, g, n *big.Int) *big.Int
	jacobi             func(x, y *big.Int) int
	mulRange, binomial func(z *big.Int, a, b int64) *big.Int
	root               func(z, x *big.Int, k int) *big.Int
}

var ourNumbers = roster[numberJob]{{
	name:  "ntt",
	enter: numberLibrary{bigint.GCD, bigint.ModInverse, bigint.Jacobi, bigint.MulRange, bigint.Binomial, bigint.Root}.enter,
}}

var numberPeers = roster[numberJob]{{
	name:  "math/big",
	limit: 2000,
	enter: numberLibrary{(*big.Int).GCD, (*big.Int).ModInverse, big.Jacobi, (*big.Int).MulRange, (*big.Int).Binomial, nil}.enter,
}}

func (l numberLibrary) enter(j numberJob) race.Contestant {
	z, n := new(big.Int), int64(j.n)
	var x, y *big.Int
	if j.x != nil {
		x, y = asInt(j.x), asInt(j.y)
	}
	job := map[string]func(){
		"GCD":        func() { l.gcd(z, nil, nil, x, y) },
		"ModInverse": func() { l.modInverse(z, x, y) },
		"Jacobi":     func() { z.SetInt64(int64(l.jacobi(x, y) + 1)) },
		"Root":       func() { l.root(z, x, 3) },
		"Factorial":  func() { l.mulRange(z, 1, n) },
		"Binomial":   func() { l.binomial(z, 2*n, n) },
	}[j.name]
	return race.Contestant{Repeat: race.Loop(job), Result: func() []uint64 { return limbsOf(z, j.room) }}
}
