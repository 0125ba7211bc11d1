package modular

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestIsPrime(t *testing.T) {
	// The first three are strong pseudoprimes to the first 4, 7 and 9 primes.
	cases := []uint64{3215031751, 341550071728321, 3825123056546413051, 1<<64 - 59, 1<<64 - 1}
	for n := range uint64(3000) {
		cases = append(cases, n, rand.Uint64()>>(n%40)|1)
	}
	for _, n := range cases {
		if want := new(big.Int).SetUint64(n).ProbablyPrime(0); IsPrime(n) != want {
			t.Errorf("IsPrime(%d) = %v", n, !want)
		}
	}
}

func TestRootOfUnity(t *testing.T) {
	for _, p := range []uint64{3, 17, 998244353, 1<<64 - 1<<32 + 1} {
		for k := range TwoAdicity(p) + 1 {
			order := uint64(1) << k
			w := RootOfUnity(order, p)
			if Pow(w, order, p) != 1 || k > 0 && Pow(w, order/2, p) == 1 {
				t.Errorf("%d has not order %d modulo %d", w, order, p)
			}
			if !HasOrder(w, order, p) || HasOrder(w, 2*order, p) || k > 0 && HasOrder(w, order/2, p) {
				t.Errorf("HasOrder misjudges %d, of order %d modulo %d", w, order, p)
			}
			if Mul(w, Inverse(w, p), p) != 1 {
				t.Errorf("Inverse(%d, %d) is wrong", w, p)
			}
		}
	}
}
