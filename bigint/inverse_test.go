package bigint

import (
	"math/big"
	"testing"
)

// euclidPairs returns pairs of about n limbs: in every shape, with a common
// factor, with all quotients 1, and with one huge quotient half-way.
func euclidPairs(n int) (pairs [][2]*big.Int) {
	rng := newRand()
	bs := shapes(rng, n)
	for i, a := range shapes(rng, n) {
		pairs = append(pairs, [2]*big.Int{a, bs[(i+1)%len(bs)]})
	}
	common := random(rng, n/2+1)
	pairs = append(pairs, [2]*big.Int{times(common, random(rng, n/2+1)), times(common, random(rng, n/2+1))})
	for _, middle := range []*big.Int{one, random(rng, n/3+1)} {
		a, b := big.NewInt(1), big.NewInt(1)
		for a.BitLen() < 64*n {
			if a, b = b.Add(a, b), a; a.BitLen() == 32*n {
				a, b = add(times(a, middle), b), a
			}
		}
		pairs = append(pairs, [2]*big.Int{a, b})
	}
	return pairs
}

func TestHalfGCDBounds(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 5, 9, 30, 100} {
		for _, pair := range euclidPairs(n) {
			a, b := clone(pair[0]), clone(pair[1])
			s := max(a.BitLen(), b.BitLen())/2 + 1
			reducible := min(a.BitLen(), b.BitLen()) > s
			m := halfGCD(a, b)
			for i, original := range pair {
				expect(t, "M*(a, b)", add(times(&m[i][0], a), times(&m[i][1], b)), original, pair[:]...)
				if m[i][0].Sign() < 0 || m[i][1].Sign() < 0 || reducible && max(m[i][0].BitLen(), m[i][1].BitLen()) >= s {
					t.Fatalf("halfGCD%v: an entry is out of range", brief(pair[:]...))
				}
			}
			if reducible && (min(a.BitLen(), b.BitLen()) <= s || sub(a, b).BitLen() > s) {
				t.Fatalf("halfGCD%v stopped at %v", brief(pair[:]...), brief(a, b))
			}
		}
	}
}

func TestModInverse(t *testing.T) {
	check := func(sizes ...int) {
		for _, n := range sizes {
			for _, pair := range euclidPairs(n) {
				m, x := pair[0], pair[1]
				expect(t, "modInverse", modInverse(x, m), new(big.Int).ModInverse(x, m), x, m)
			}
		}
	}
	check(around(unlessShort(threshold.inverse)...)...)
	setThresholds(t, eager)
	check(1, 2, 3, 10, 77)
}
