package bigint

import (
	"math/big"
	"testing"
)

// lucasLehmer reports whether 2^p - 1 is prime, for an odd prime p.
func lucasLehmer(p int) bool {
	m, s, two := sub(lsh(one, p), one), big.NewInt(4), big.NewInt(2)
	for range p - 2 {
		Mod(s, s.Sub(Mul(s, s, s), two), m)
	}
	return s.Sign() == 0
}

func TestLucasLehmer(t *testing.T) {
	// The second of each pair is a prime p ≡ 3 (mod 4) with 2p+1 prime, which
	// then divides 2^p - 1.
	prime, composite := 21701, 21611
	if testing.Short() {
		setThresholds(t, eager)
		prime, composite = 1279, 1223
	}
	if new(big.Int).Exp(big.NewInt(2), big.NewInt(int64(composite)), big.NewInt(int64(2*composite+1))).Cmp(one) != 0 {
		t.Fatalf("2^%d - 1 lacks its known factor", composite)
	}
	if !lucasLehmer(prime) {
		t.Errorf("2^%d - 1 was found composite", prime)
	}
	if lucasLehmer(composite) {
		t.Errorf("2^%d - 1 was found prime", composite)
	}
}

// TestHugeOperands works at a size where math/big is too slow to be the reference,
// on results known by construction and checked modulo a prime.
func TestHugeOperands(t *testing.T) {
	const p = 1<<31 - 1
	residue := func(x *big.Int) uint64 { return new(big.Int).Mod(x, big.NewInt(p)).Uint64() }
	rng := newRand()
	for _, n := range unlessShort(35000, 60000) {
		q, d, r := random(rng, n), random(rng, n), random(rng, n-1)
		x := add(Mul(new(big.Int), q, d), r)
		if residue(x) != (residue(q)*residue(d)+residue(r))%p {
			t.Fatalf("wrong product of %d limbs", n)
		}
		gotQ, gotR := QuoRem(new(big.Int), x, d, new(big.Int))
		expect(t, "QuoRem quotient", gotQ, q, x, d)
		expect(t, "QuoRem remainder", gotR, r, x, d)

		square := Mul(new(big.Int), q, q)
		expect(t, "Sqrt", Sqrt(gotQ, add(square, q)), q)
		expect(t, "Sqrt", Sqrt(gotQ, sub(square, one)), sub(q, one))

		s := Text(x, 10)
		var sum uint64
		for _, c := range []byte(s) {
			sum = (10*sum + uint64(c-'0')) % p
		}
		if sum != residue(x) {
			t.Fatalf("wrong digits for %d limbs", size(x))
		}
		parsed, _ := SetString(new(big.Int), s, 10)
		expect(t, "SetString", parsed, x)
	}
}
