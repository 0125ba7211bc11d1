package crt

import (
	"math/big"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

var lists = map[*arith.Arithmetic]*Primes{arith.Float50: &FloatPrimes, arith.IFMA49: &IFMAPrimes, arith.Montgomery62: &MontgomeryPrimes}

// listsOf returns those that an arithmetic is used with.
func listsOf(a *arith.Arithmetic) []*Primes {
	if a == arith.Scalar62 {
		return []*Primes{&FloatPrimes, &MontgomeryPrimes}
	}
	return []*Primes{lists[a]}
}

func TestPrimes(t *testing.T) {
	for a, primes := range lists {
		product, last := big.NewInt(1), uint64(0)
		for _, prime := range primes.List {
			p := new(big.Int).SetUint64(prime.P)
			if !p.ProbablyPrime(0) || !a.Accepts(prime.P) || prime.P <= last || !modular.HasOrder(prime.Root, 1<<primes.LogOrder, prime.P) {
				t.Errorf("%#x is no fit prime for %s", prime.P, a.Name)
			}
			if modular.Mul(new(big.Int).Mod(product, p).Uint64(), prime.inverse, prime.P) != 1 {
				t.Errorf("the inverse for %#x is wrong", prime.P)
			}
			if last = prime.P; product.Mul(product, p).Cmp(testkit.IntOf(prime.product)) != 0 {
				t.Errorf("the product up to %#x is wrong", prime.P)
			}
		}
		for _, s := range primes.Packings {
			largest := testkit.IntOf(testkit.Repeated(testkit.AllOnes, s.Width))
			largest.Mul(largest, largest).Mul(largest, big.NewInt(int64(s.MaxTerms)))
			if largest.Cmp(testkit.IntOf(primes.List[s.Primes-1].product)) >= 0 {
				t.Errorf("%s: packing %v overflows its primes", a.Name, s)
			}
		}
		if s := primes.Packings[len(primes.Packings)-1]; int64(s.MaxTerms) < 1<<31/int64(s.Width) {
			t.Errorf("%s: no packing serves the largest wrapped product", a.Name)
		}
	}
}
