package ntt

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
)

func TestFamilies(t *testing.T) {
	if primes := Primes(); len(primes) < 4 || primes[0] != montgomeryFamily.primes[0].p {
		t.Errorf("Primes() = %v", primes)
	}
	for family, a := range map[*family]*arithmetic{&floatFamily: float50, &ifmaFamily: ifma49, &montgomeryFamily: montgomery62} {
		product, last := big.NewInt(1), uint64(0)
		for _, prime := range family.primes {
			p := new(big.Int).SetUint64(prime.p)
			if !p.ProbablyPrime(0) || !a.accepts(prime.p) || prime.p <= last || !modular.HasOrder(prime.root, 1<<familyLogOrder, prime.p) {
				t.Errorf("%#x is no fit prime for %s", prime.p, a.name)
			}
			if modular.Mul(new(big.Int).Mod(product, p).Uint64(), prime.inverse, prime.p) != 1 {
				t.Errorf("the inverse for %#x is wrong", prime.p)
			}
			if last = prime.p; product.Mul(product, p).Cmp(intOf(prime.product)) != 0 {
				t.Errorf("the product up to %#x is wrong", prime.p)
			}
		}
		for _, s := range family.shapes {
			largest := intOf(repeated(allOnes, s.width))
			largest.Mul(largest, largest).Mul(largest, big.NewInt(int64(s.maxTerms)))
			if largest.Cmp(intOf(family.primes[s.primes-1].product)) >= 0 {
				t.Errorf("%s: shape %v overflows its primes", a.name, s)
			}
		}
		if s := family.shapes[len(family.shapes)-1]; s.maxTerms < maxProductWords/s.width {
			t.Errorf("%s: no shape serves the largest wrapped product", a.name)
		}
	}
}

// TestSpread checks the kernels and their twins against the definition, with
// the largest digits among the cases.
func TestSpread(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		r := newRandom()
		for _, e := range []*engine{active.prime50(), active.montgomery()} {
			for _, s := range e.shapes {
				for round := range 16 {
					count := 8 * (1 + round/4)
					digits, want := make([]uint64, (s.primes-1)*digitPitch+2+count), new(big.Int)
					weight := big.NewInt(1)
					for i, prime := range e.primes[:s.primes] {
						for j := range count - 3 {
							digit := [...]uint64{prime.p - 1, prime.p>>partBits<<partBits - 1, r.Uint64N(prime.p)}[min(round%4, 2)]
							digits[i*digitPitch+2+j] = digit
							term := new(big.Int).Mul(weight, new(big.Int).SetUint64(digit))
							want.Add(want, term.Lsh(term, uint(64*s.width*j)))
						}
						weight = intOf(prime.product)
					}
					side, n := guard.Sides[r.IntN(2)], count*s.width
					even, odd := guard.Copy(t, side, repeated(allOnes, n)), guard.Copy(t, side, repeated(allOnes, n+1))
					odd[0] = 0
					e.spread[s.width](even, odd, guard.Copy(t, side, digits), &e.weights[s.width], &e.fields[0].constants)
					if got := intOf(even); got.Add(got, intOf(odd[:n])).Cmp(want) != 0 {
						t.Fatalf("%s, shape %v: got %x, want %x", e.name, s, got, want)
					}
				}
			}
		}
	})
}
