package main

import (
	"flag"
	"fmt"
	"math"
	"math/big"

	"github.com/remyoudompheng/bigfft"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
)

var mulSuite = suite{
	name:    "mul",
	summary: "n x n limbs against GMP, FLINT, math/big and bigfft",
	sizes: "32,64,128,256,512,1024,1025,2049,3000,4096,4097,10k,16385,33k,65536,65537," +
		"100k,262145,1Mi,1Mi+1,3M",
	flags: []option{peerFlags(&mulPeers), methodsFlag, plotFlags},
	run: func(s *meeting) error {
		return ourMultipliers(s).against(s, mulPeers).sweep(s, "Product of n x n limbs", "limbs", balanced)
	},
}

var unbalancedSuite = suite{
	name:    "unbalanced",
	summary: "long x short limbs against the same peers",
	sizes:   "10k,100k,1M",
	flags: []option{peerFlags(&mulPeers), methodsFlag,
		secondFlag("short", "100,500,2000,20k,200k", "`list` of lengths of the short operand")},
	run: raceUnbalanced,
}

func raceUnbalanced(s *meeting) error {
	r := ourMultipliers(s).against(s, mulPeers)
	t := newTimeTable(s.out, "Product of long x short limbs", []string{"long", "short"}, r.names())
	for _, long := range s.sizes {
		for _, short := range s.second {
			if short > long {
				continue
			}
			in := factors{randomLimbs(long, 1), randomLimbs(short, 2)}
			size := int(math.Sqrt(float64(long) * float64(short)))
			if _, err := r.race(s, t, size, in, human.Count(long), human.Count(short)); err != nil {
				return err
			}
		}
	}
	return nil
}

// factors is the input of a product, with len(x) >= len(y) >= 1.
type factors struct{ x, y []uint64 }

func balanced(n int) factors { return factors{randomLimbs(n, 1), randomLimbs(n, 2)} }

func (f factors) newProduct() []uint64 { return make([]uint64, len(f.x)+len(f.y)) }

var mulPeers = roster[factors]{
	{name: "math/big", limit: 100_000, enter: intMultiplier((*big.Int).Mul)},
	{name: "bigfft", limit: 300_000, enter: intMultiplier(func(_, x, y *big.Int) *big.Int { return bigfft.Mul(x, y) })},
}

// intMultiplier enters a function that returns x*y, and may reuse z for it.
func intMultiplier(mul func(z, x, y *big.Int) *big.Int) func(factors) race.Contestant {
	return func(f factors) race.Contestant {
		z, x, y := new(big.Int), asInt(f.x), asInt(f.y)
		return race.Contestant{
			Repeat: race.Loop(func() { z = mul(z, x, y) }),
			Result: func() []uint64 { return limbsOf(z, len(f.x)+len(f.y)) },
		}
	}
}

func multiplier(m ntt.Multiplier) func(factors) race.Contestant {
	return func(f factors) race.Contestant {
		z := f.newProduct()
		return inGo(z, func() { m.Mul(z, f.x, f.y) })
	}
}

var methods = []ntt.Method{ntt.Auto, ntt.Schoolbook, ntt.Karatsuba, ntt.Montgomery62, ntt.Prime50, ntt.FFT}

func methodsFlag(s *meeting, fs *flag.FlagSet) {
	for _, m := range methods {
		s.methods.known = append(s.methods.known, m.String())
	}
	s.methods.chosen = []string{ntt.Auto.String()}
	fs.Var(&s.methods, "methods", fmt.Sprint("`list` of our methods to race, from ", s.methods.known))
}

// chosenMultipliers returns a one-thread multiplier for each chosen method.
func chosenMultipliers(s *meeting) []ntt.Multiplier {
	var list []ntt.Multiplier
	for _, name := range s.methods.chosen {
		for _, m := range methods {
			if m.String() == name {
				list = append(list, ntt.Multiplier{Workers: 1, Method: m})
			}
		}
	}
	return list
}

// nameOf is the heading of m's column.
func nameOf(m ntt.Multiplier) string {
	if m.Method == ntt.Auto {
		return "ntt"
	}
	return m.Method.String()
}

func ourEntrant(m ntt.Multiplier) entrant[factors] {
	return entrant[factors]{name: nameOf(m), enter: multiplier(m)}
}

func ourMultipliers(s *meeting) roster[factors] {
	var r roster[factors]
	for _, m := range chosenMultipliers(s) {
		r = append(r, ourEntrant(m))
	}
	return r
}
