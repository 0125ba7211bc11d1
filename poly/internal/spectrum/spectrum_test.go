package spectrum

import (
	"math"
	"math/big"
	"runtime"
	"testing"
	"time"
	"weak"

	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/poly/internal/residue"
)

func TestPrimesCoverTheirBounds(t *testing.T) {
	check := func(bits int, primes []uint64) {
		product := big.NewInt(1)
		for _, p := range primes {
			product.Mul(product, new(big.Int).SetUint64(p))
		}
		if product.BitLen() <= bits {
			t.Errorf("%d primes do not cover %d bits", len(primes), bits)
		}
	}
	for bits := range maxBits + 1 {
		var primes []uint64
		for _, p := range PrimesFor(bits, 1) {
			primes = append(primes, p.Q)
		}
		check(bits, primes)
	}
	// The largest order leaves the primes furthest apart.
	check(24*primeBits-1, FindPrimes(24*primeBits-1, 1<<32-1))
}

// The extreme sums must come back, on both sides of every step in the number of primes.
func TestLiftOfExtremeSums(t *testing.T) {
	moduli := []uint64{1, 2, 3, 1e9 + 7, math.MaxUint64, 0}
	for _, bits := range []int{11, 23, 24, 36, 47, 48, 49, 60, 61} {
		moduli = append(moduli, 1<<bits, 1<<bits-1)
	}
	for _, q := range moduli {
		r, largest := residue.New(q), new(big.Int).SetUint64(q-1)
		modulus := new(big.Int).Add(largest, big.NewInt(1))
		for log := range testkit.Short(6, 28) {
			for _, w := range []Wrap{Cyclic, Negacyclic} {
				terms := 1 << log
				l, top := NewLift(r, terms, 1<<20, w), big.NewInt(int64(terms))
				top.Mul(top, largest).Mul(top, largest)
				sums := []*big.Int{new(big.Int), top, new(big.Int).Mul(top, big.NewInt(int64(w)))}
				var rows, want []uint64
				for _, p := range l.Primes {
					for _, s := range sums {
						rows = append(rows, new(big.Int).Mod(s, new(big.Int).SetUint64(p.Q)).Uint64())
					}
				}
				for _, s := range sums {
					want = append(want, new(big.Int).Mod(s, modulus).Uint64())
				}
				testkit.WantResult(t, func(z []uint64) { l.Join(z, rows, len(sums)) }, want, "%d terms modulo %d, wrap %d", terms, q, w)
			}
		}
	}
}

func TestOnlySuitablePrimesServeThemselves(t *testing.T) {
	for q, want := range map[uint64]bool{257: true, 998244353: true, 193: false, 257 * 769: false, 1<<64 - 1<<32 + 1: true, 1<<64 - 1<<34 + 1: false, 1: false} {
		if l := NewLift(residue.New(q), 256, 256, Cyclic); l.IsDirect() != want {
			t.Errorf("%d serves itself: %v", q, !want)
		}
	}
}

func TestIdlePlansAreFreed(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a large plan")
	}
	r := residue.New(998244353)
	plan := weak.Make(Plan(r, keptPoints, Cyclic))
	if runtime.GC(); plan.Value() == nil || plan.Value() != Plan(r, keptPoints, Cyclic) {
		t.Fatal("the plan is not kept")
	}
	for i := 0; plan.Value() != nil; i++ {
		if i == 1000 {
			t.Fatal("the plan is never freed")
		}
		runtime.GC()
		time.Sleep(time.Millisecond) // for the cleanup to run
	}
}
