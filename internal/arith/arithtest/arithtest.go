// Package arithtest helps to test modular kernels against their twins.
package arithtest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
)

// A Source makes operands for the kernels of one arithmetic modulo one prime: at
// the edges of their ranges, and in slices that touch a guard page.
type Source struct {
	*testing.T
	*rand.Rand
	arith.Montgomery
	// C and TwinC are the constants of the kernels, and of their pure-Go twins.
	C, TwinC *arith.Constants

	arithmetic *arith.Arithmetic
	side       guard.Side
}

func newSource(t *testing.T, r *rand.Rand, a *arith.Arithmetic, p uint64, side guard.Side) Source {
	m := arith.NewMontgomery(p)
	c, twinC := a.NewConstants(m), arith.Scalar62.NewConstants(m)
	return Source{t, r, m, &c, &twinC, a, side}
}

// EdgePrimes returns the primes at both ends of what the arithmetics accept.
func EdgePrimes() []uint64 {
	list := []uint64{3, 65537, 1<<64 - 1<<32 + 1, testkit.PrimeFrom(testkit.AllOnes, 0, 2), testkit.PrimeFrom(1<<61, 1<<62, 1<<32), testkit.PrimeFrom(1<<62, 0, 1<<32)}
	for _, limit := range []uint64{arith.FloatLimit, 1 << 49, 1 << 50, 1 << 61, 1 << 62} {
		list = append(list, testkit.PrimeFrom(limit-1, 0, 2), testkit.PrimeFrom(limit, testkit.AllOnes, 2), testkit.PrimeFrom(limit, 0, 1<<32))
	}
	return list
}

// Fuzz draws primes of every size. For each, check gets a way to run a test of
// kernels, if they accept that prime.
func Fuzz(f *testing.F, check func(run Runner)) {
	f.Add(uint64(60), uint64(arith.FloatLimit-1), false)
	f.Add(uint64(2), uint64(1<<50-1), false)
	f.Add(uint64(3), uint64(1<<62-1), true)
	f.Add(uint64(15), uint64(0), false)
	f.Fuzz(func(t *testing.T, seed, near uint64, builtInForm bool) {
		order := uint64(2)
		if near >>= seed % 60; builtInForm {
			order, near = 1<<32, near&(1<<61-1)|1<<61
		}
		p := max(testkit.PrimeFrom(max(near, 3), 0, order), 3)
		if seed%16 == 15 {
			p = 1<<64 - 1<<32 + 1
		}
		check(func(_ string, a *arith.Arithmetic, accepts func(p uint64) bool, test func(Source)) {
			if accepts(p) {
				test(newSource(t, rand.New(rand.NewPCG(seed, near)), a, p, guard.Sides[seed%2]))
			}
		})
	})
}

// A Runner runs a test of one table of kernels on primes that it accepts.
type Runner func(name string, a *arith.Arithmetic, accepts func(p uint64) bool, test func(Source))

// AtEdges returns the Runner that makes a subtest of each table, with several rounds
// for each edge prime. Kernels in floating point also run in every rounding mode.
func AtEdges(t *testing.T) Runner {
	return func(name string, a *arith.Arithmetic, accepts func(p uint64) bool, test func(Source)) {
		run := func(t *testing.T, rounds int) {
			r := testkit.NewRandom()
			for _, p := range EdgePrimes() {
				for round := 0; accepts(p) && round < rounds; round++ {
					test(newSource(t, r, a, p, guard.Sides[round%2]))
				}
			}
		}
		t.Run(name+"/"+a.Name, func(t *testing.T) {
			run(t, testkit.Short(2, 12))
			if a == arith.Float50 {
				roundingtest.Each(t, func(t *testing.T) { run(t, 1) })
			}
		})
	}
}

// Fenced copies words next to a guard page. At a slice's end the alignment
// varies with its length, so some start one word off.
func (s Source) Fenced(words []uint64) []uint64 { return guard.Copy(s.T, s.side, words) }

// nearEdges returns a number in [0, limit], often at or near an end or the middle.
func (s Source) nearEdges(limit uint64) uint64 {
	gap := min(s.Uint64()>>(40+s.IntN(30)), limit/2)
	switch s.IntN(10) {
	case 0:
		return gap
	case 1, 2, 3:
		return limit - gap
	case 4:
		return limit/2 + gap
	case 5:
		return limit/2 - gap
	case 6: // a half at or next to an end, where its products carry
		return min(s.Uint64N(limit)>>32<<32+s.Uint64N(3)-1, limit)
	}
	return s.Uint64N(limit)
}

// numbers returns n numbers in [0, limit]. Half the time they lie at the two ends
// in alternating runs, which makes the sums of several layers their largest.
func (s Source) numbers(n int, limit uint64) []uint64 {
	list, aligned, run := make([]uint64, n), s.IntN(2) == 0, 1<<s.IntN(8)
	for i := range list {
		switch gap := s.Uint64N(min(limit/2+1, 1<<10)); {
		case !aligned:
			list[i] = s.nearEdges(limit)
		case i&run == 0:
			list[i] = limit - gap
		default:
			list[i] = gap
		}
	}
	return list
}

// Lazy returns n numbers below so many times P, or below P if that is above 2^62, and
// their residues.
func (s Source) Lazy(n int, multiple uint64) (values, residues []uint64) {
	if s.P > 1<<62 {
		multiple = 1
	}
	values = s.numbers(n, multiple*s.P-1)
	for _, value := range values {
		residues = append(residues, value%s.P)
	}
	return s.Fenced(values), residues
}

// Residues returns n numbers below P.
func (s Source) Residues(n int) []uint64 { return s.numbers(n, s.P-1) }

// AnyWords returns words that are often near 0, 2^63 or 2^64.
func (s Source) AnyWords(n int) []uint64 {
	list := make([]uint64, n)
	for i := range list {
		list[i] = s.nearEdges(testkit.AllOnes)
	}
	return list
}

// Values returns n of the kernels' values within a bound, and their residues.
// relative tells that a float50 bound is in multiples of p after all.
func (s Source) Values(n int, bound float64, relative bool) (values, residues []uint64) {
	if s.arithmetic == arith.Float50 {
		limit := uint64(bound * arith.FloatLimit)
		if relative {
			limit = uint64(bound * float64(s.P))
		}
		values = s.numbers(n, 2*limit)
		for i, value := range values {
			values[i] = math.Float64bits(float64(value) - float64(limit))
		}
	} else {
		values = s.numbers(n, uint64(bound)*s.P-1)
	}
	return s.Fenced(values), s.Decode(values, bound)
}

// Decode checks the range of the kernels' values, and returns their residues.
func (s Source) Decode(values []uint64, bound float64) []uint64 {
	s.Helper()
	p, residues := s.P, make([]uint64, len(values))
	for i, value := range values {
		inRange := value/p < uint64(bound)
		residues[i] = value % p
		if s.arithmetic == arith.Float50 {
			x := math.Float64frombits(value)
			inRange = x == math.Trunc(x) && math.Abs(x) <= bound*arith.FloatLimit
			residues[i] = uint64(int64(x)%int64(p)+int64(p)) % p
		}
		if !inRange {
			s.Fatalf("modulo %d, value %d is %#x: not within %v", p, i, value, bound)
		}
	}
	return residues
}

// Want compares a kernel's residues with its twin's, which need not be reduced.
func (s Source) Want(name string, got, twin []uint64) {
	s.Helper()
	twin = slices.Clone(twin)
	for i := range twin {
		twin[i] %= s.P
	}
	testkit.WantWords(s.T, got, twin, "%s modulo %d", name, s.P)
}
