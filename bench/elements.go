package main

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/human"
	"github.com/tuneinsight/lattigo/v6/ring"
)

var elementsSuite = suite{
	name:    "elements",
	summary: "every element-wise operation against Lattigo's",
	sizes:   "4Ki",
	flags:   []option{secondFlag("bits", "45,61", "`list` of sizes of the prime")},
	run:     raceElements,
}

// A pairing is one of our operations and a peer's, each setting or updating z.
type pairing struct {
	name         string
	ours, theirs func(z []uint64)
}

// elementPairings returns the element-wise operations that Lattigo has too, with lazy
// operands where both libraries take them.
func (j ringJob) elementPairings() []pairing {
	m, s, x, y := j.modulus, j.lattigo, j.x, j.y
	words, c := randomLimbs(len(x), 3), y[0]
	form := ring.MForm(c, s.Modulus, s.BRedConstant)
	lazy, twice := slices.Clone(x), slices.Clone(x)
	s.NTTLazy(x, lazy)
	s.INTTLazy(x, twice)
	xs, ys := [][]uint64{lazy, x, y, twice}, [][]uint64{y, y, x, x}
	return []pairing{
		{"Add", func(z []uint64) { m.Add(z, x, y) }, func(z []uint64) { s.Add(x, y, z) }},
		{"AddScalar", func(z []uint64) { m.AddScalar(z, x, c) }, func(z []uint64) { s.AddScalar(x, c, z) }},
		{"Sub", func(z []uint64) { m.Sub(z, x, y) }, func(z []uint64) { s.Sub(x, y, z) }},
		{"Mul", func(z []uint64) { m.Mul(z, x, y) }, func(z []uint64) { s.MulCoeffsBarrett(x, y, z) }},
		{"MulAdd", func(z []uint64) { m.MulAdd(z, x, y) }, func(z []uint64) { s.MulCoeffsBarrettThenAdd(x, y, z) }},
		{"Reduce", func(z []uint64) { m.Reduce(z, words) }, func(z []uint64) { s.Reduce(words, z) }},
		{"Scale", func(z []uint64) { m.Scale(z, x, c) }, func(z []uint64) { s.MulScalarMontgomery(x, form, z) }},
		{"SubScale", func(z []uint64) { m.SubScale(z, lazy, twice, c) },
			func(z []uint64) { s.SubThenMulScalarMontgomeryTwoModulus(lazy, twice, form, z) }},
		{"ToMontgomery", func(z []uint64) { m.ToMontgomery(z, x) }, func(z []uint64) { s.MForm(x, z) }},
		{"FromMontgomery", func(z []uint64) { m.FromMontgomery(z, x) }, func(z []uint64) { s.IMForm(x, z) }},
		{"MulMontgomery", func(z []uint64) { m.MulMontgomery(z, lazy, y) }, func(z []uint64) { s.MulCoeffsMontgomery(lazy, y, z) }},
		{"MulAddMontgomery", func(z []uint64) { m.MulAddMontgomery(z, lazy, y) },
			func(z []uint64) { s.MulCoeffsMontgomeryThenAdd(lazy, y, z) }},
		{"MulSum of 4", func(z []uint64) { m.MulSum(z, xs, ys) }, func(z []uint64) {
			lazySum(s, z, xs, ys)
			s.MForm(z, z)
		}},
		{"MulSumMontgomery of 4", func(z []uint64) { m.MulSumMontgomery(z, xs, ys) }, func(z []uint64) {
			lazySum(s, z, xs, ys)
			s.Reduce(z, z)
		}},
	}
}

// lazySum is how Lattigo adds up to four products, leaving the sum below 8q.
func lazySum(s *ring.SubRing, z []uint64, x, y [][]uint64) {
	s.MulCoeffsMontgomeryLazy(x[0], y[0], z)
	for j := 1; j < len(x); j++ {
		s.MulCoeffsMontgomeryLazyThenAddLazy(x[j], y[j], z)
	}
}

func raceElements(s *meeting) error {
	t := newTimeTable(s.out, "Element-wise operations", []string{fmt.Sprintf("%21s", "operation"), "bits of q", "n"}, usAndLattigo)
	for _, bits := range s.second {
		for _, n := range s.sizes {
			labels := []string{fmt.Sprint(bits), human.Count(n)}
			j, err := newRingJob(n, bits)
			if err != nil {
				return t.failure(labels, err)
			}
			// Lattigo negates 0 to q, so Neg agrees only on other operands.
			neg := pairing{"Neg", func(z []uint64) { j.modulus.Neg(z, j.x) }, func(z []uint64) { j.lattigo.Neg(j.x, z) }}
			for i := range j.x {
				j.x[i] = max(j.x[i], 1)
			}
			for _, p := range append(j.elementPairings(), neg) {
				contestants := []race.Contestant{j.updating("ntt", p.ours), j.updating("Lattigo", p.theirs)}
				if err := t.addRace(s, append([]string{p.name}, labels...), contestants, nil); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// updating returns a contestant for an operation that may add to z.
func (j ringJob) updating(name string, op func(z []uint64)) race.Contestant {
	z := slices.Clone(j.y)
	return race.Contestant{Name: name, Repeat: race.Loop(func() { op(z) }), Result: func() []uint64 {
		copy(z, j.y)
		op(z)
		return z
	}}
}
