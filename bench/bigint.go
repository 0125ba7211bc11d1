package main

import (
	"bytes"
	"math/big"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/bigint"
)

var bigintSuite = suite{
	name:    "bigint",
	summary: "division, square roots and decimal conversion against GMP, FLINT and math/big",
	sizes:   "16,64,256,1000,10k,100k,1M",
	flags:   []option{peerFlags(&intPeers), jobsFlag("Mul", "QuoRem", "Sqrt", "Text", "SetString")},
	run: func(s *meeting) error {
		for _, name := range s.jobs.chosen {
			err := ourInts.against(s, intPeers).sweep(s, name+intTitles[name], "limbs", func(n int) intJob { return newIntJob(name, n) })
			if err != nil {
				return err
			}
		}
		return nil
	},
}

var intTitles = map[string]string{
	"Mul":       " of n x n limbs",
	"QuoRem":    " of 2n by n limbs",
	"Sqrt":      " of n limbs",
	"Text":      " of n limbs in base 10",
	"SetString": " of n limbs in base 10",
}

// An intJob is an operation on integers, with the inputs that it needs.
type intJob struct {
	name string
	x, y []uint64
	text string // x in decimal
}

func newIntJob(name string, n int) intJob {
	j := intJob{name: name, x: randomLimbs(n, 1), y: randomLimbs(n, 2)}
	j.y[n-1] >>= 3 // a divisor seldom comes normalised
	switch name {
	case "QuoRem":
		j.x = randomLimbs(2*n, 1)
	case "SetString":
		j.text = bigint.Text(asInt(j.x), 10)
	}
	return j
}

// An intLibrary has math/big's methods as functions.
type intLibrary struct {
	mul       func(z, x, y *big.Int) *big.Int
	quoRem    func(z, x, y, r *big.Int) (*big.Int, *big.Int)
	sqrt      func(z, x *big.Int) *big.Int
	text      func(x *big.Int, base int) string
	setString func(z *big.Int, s string, base int) (*big.Int, bool)
}

var ourInts = roster[intJob]{{
	name:  "ntt",
	enter: intLibrary{bigint.Mul, bigint.QuoRem, bigint.Sqrt, bigint.Text, bigint.SetString}.enter,
}}

var intPeers = roster[intJob]{{
	name:  "math/big",
	limit: 20_000,
	enter: intLibrary{(*big.Int).Mul, (*big.Int).QuoRem, (*big.Int).Sqrt, (*big.Int).Text, (*big.Int).SetString}.enter,
}}

func (l intLibrary) enter(j intJob) race.Contestant {
	z, x, y := new(big.Int), asInt(j.x), asInt(j.y)
	var job func()
	result := func() []uint64 { return limbsOf(z, 0) }
	switch j.name {
	case "Mul":
		return intMultiplier(l.mul)(factors{j.x, j.y})
	case "QuoRem":
		r := new(big.Int)
		job = func() { l.quoRem(z, x, y, r) }
		result = func() []uint64 { return append(limbsOf(z, len(j.y)+1), limbsOf(r, len(j.y))...) }
	case "Sqrt":
		job = func() { l.sqrt(z, x) }
	case "Text":
		return printing(func() string { return l.text(x, 10) })
	case "SetString":
		job = func() { l.setString(z, j.text, 10) }
	}
	return race.Contestant{Repeat: race.Loop(job), Result: result}
}

// A limbLibrary has a C library's functions, which each do their job n times.
type limbLibrary struct {
	mul       func(z, x, y []uint64, n int)
	quoRem    func(q, r, x, y []uint64, n int)
	sqrt      func(z, x []uint64, n int)
	text      func(s []byte, x []uint64, n int)
	setString func(z []uint64, s []byte, n int)
}

func (l limbLibrary) enter(j intJob) race.Contestant {
	switch j.name {
	case "Mul":
		z := make([]uint64, len(j.x)+len(j.y))
		return inC(z, func(n int) { l.mul(z, j.x, j.y, n) })
	case "QuoRem":
		z := make([]uint64, len(j.x)+1)
		q, r := z[:len(z)-len(j.y)], z[len(z)-len(j.y):]
		return inC(z, func(n int) { l.quoRem(q, r, j.x, j.y, n) })
	case "Sqrt":
		z := make([]uint64, (len(j.x)+1)/2)
		return inC(z, func(n int) { l.sqrt(z, j.x, n) })
	case "Text":
		text := make([]byte, 20*len(j.x)+3) // a limb has at most 20 digits
		return race.Contestant{
			Repeat: func(n int) { l.text(text, j.x, n) },
			Result: func() []uint64 { return wordsOf(string(text[:bytes.IndexByte(text, 0)])) },
		}
	}
	z, text := make([]uint64, len(j.x)), []byte(j.text+"\x00")
	return inC(z, func(n int) { l.setString(z, text, n) })
}

// printing returns a contestant whose result is text.
func printing(job func() string) race.Contestant {
	var text string
	return race.Contestant{
		Repeat: race.Loop(func() { text = job() }),
		Result: func() []uint64 { return wordsOf(text) },
	}
}
