package ntt

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// kroneckerProduct multiplies with math/big, three limbs to a coefficient.
func kroneckerProduct(x, y []uint64, q uint64) []uint64 {
	spaced := func(x []uint64) []uint64 {
		limbs := make([]uint64, 3*len(x))
		for i, c := range x {
			limbs[3*i] = c
		}
		return limbs
	}
	modulus := intOf([]uint64{q - 1})
	modulus.Add(modulus, big.NewInt(1))
	limbs, z := bigProduct(spaced(x), spaced(y)), make([]uint64, max(len(x)+len(y)-1, 0))
	for i := range z {
		c := intOf(limbs[3*i:][:3])
		z[i] = c.Mod(c, modulus).Uint64()
	}
	return z
}

func checkMulPoly(t *testing.T, m Multiplier, x, y []uint64, q uint64, want []uint64) {
	t.Helper()
	wantResult(t, func(z []uint64) { m.MulPoly(z, x, y, q) }, want,
		"%s %+v, %d x %d terms modulo %d", Backend(), m, len(x), len(y), q)
}

func TestMulPoly(t *testing.T) {
	withBlocking(t, tinyBlocking)
	moduli := []uint64{
		0, 1, 2, 3, 257, 641, 65537, 1 << 20, 998244353, 1e9 + 7, 1<<32 + 1, 1<<60 - 93, 1<<62 - 1, 1 << 62,
		1 << 63, 1<<64 - 1<<32 + 1, allOnes, Primes()[0], floatFamily.primes[0].p, primeFrom(1<<55, 0, 1<<20),
	}
	lengths := [][2]int{{0, 0}, {3, 0}, {1, 1}, {5, 9}, {61, 61}, {129, 128}, {700, 600}, {1100, 1000}, {short(1100, 4000), 150}}
	r := newRandom()
	for _, q := range moduli {
		for i, n := range lengths {
			x, y := randomWords(r, n[0], q), randomWords(r, n[1], q)
			switch r.IntN(4) {
			case 0:
				x, y = repeated(q-1, n[0]), repeated(q-1, n[1])
			case 1:
				x = operand(r, n[0], r.IntN(2)) // not reduced
				y = x[:min(n[0], n[1])]
			}
			want := kroneckerProduct(x, y, q)
			for _, method := range allMethods {
				eachBackend(func() { checkMulPoly(t, Multiplier{Workers: 1 + i%3, Method: method}, x, y, q, want) })
			}
		}
	}
}

// TestMulPolyAtPrimeCountLimits has the largest coefficients that each number of
// primes can hold, and the next larger ones.
func TestMulPolyAtPrimeCountLimits(t *testing.T) {
	const terms = 200
	forEachBackend(t, func(t *testing.T) {
		for _, method := range transformMethods {
			family := Multiplier{Method: method}.engine().family
			for count := 1; count <= 2; count++ {
				limit := intOf(family.primes[count-1].product)
				largest := limit.Sqrt(limit.Div(limit, big.NewInt(terms))).Uint64()
				for more, c := range []uint64{largest, largest + 1} {
					if got := family.primesFor(c, c, terms); got != count+more {
						t.Errorf("%v: coefficients up to %d get %d primes, want %d", method, c, got, count+more)
					}
					x := repeated(c, terms)
					checkMulPoly(t, Multiplier{Method: method}, x, x, c+1, kroneckerProduct(x, x, c+1))
				}
			}
		}
	})
}

func TestMulPolyWithFourPrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("multiplies a million terms")
	}
	family := active.prime50().family
	n := family.shapes[0].maxTerms + 1
	z := make([]uint64, 2*n-1)
	for _, q := range []uint64{0, allOnes} {
		x := repeated(q-1, n+1)
		if primes := family.primesFor(q-1, q-1, n); primes != 4 {
			t.Fatalf("%d terms get %d primes", n, primes)
		}
		Multiplier{Method: Prime50}.MulPoly(z, x[:n], x[1:], q)
		for i, c := range z {
			if want := uint64(min(i+1, len(z)-i)); c != want { // (-1)^2, that many times
				t.Fatalf("modulo %d, coefficient %d is %d, want %d", q, i, c, want)
			}
		}
	}
}

func TestMulPolyGoesDirect(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		for q, want := range map[uint64]bool{998244353: true, Primes()[1]: true, 1e9 + 7: false, 1<<32 + 1: false, 257: false} {
			if got := (Multiplier{}).directEngine(q, 1000) != nil; got != want {
				t.Errorf("a direct transform modulo %d: %v, want %v", q, got, want)
			}
		}
	})
}

// TestMulPolyUsesEveryRoot has the longest products that a prime can transform
// directly, and the next longer ones.
func TestMulPolyUsesEveryRoot(t *testing.T) {
	withBlocking(t, tinyBlocking)
	r := newRandom()
	for q, order := range map[uint64]int{257: 256, 7681: 512, 12289: 4096} {
		for n := order; n <= order+1; n++ {
			x, y := randomWords(r, n-order/2+1, q), randomWords(r, order/2, q)
			want := kroneckerProduct(x, y, q)
			eachBackend(func() {
				m := Multiplier{Workers: 1 + r.IntN(3), Method: Prime50}
				if e := m.directEngine(q, n); (e != nil) != (n == order) || e != nil && e.kernels != m.engine().kernels {
					t.Errorf("%s, %d terms modulo %d: the wrong engine", Backend(), n, q)
				}
				checkMulPoly(t, m, x, y, q, want)
			})
		}
	}
}

func FuzzMulPoly(f *testing.F) {
	f.Add(uint64(1), uint64(998244353), uint16(500), uint16(300), true)
	f.Add(uint64(4), uint64(0), uint16(1200), uint16(90), false)
	f.Add(uint64(8), uint64(12289), uint16(1025), uint16(1024), true)
	f.Fuzz(func(t *testing.T, seed, q uint64, xLen, yLen uint16, tiny bool) {
		if tiny {
			withBlocking(t, tinyBlocking)
		}
		r := rand.New(rand.NewPCG(seed, q))
		if r.IntN(4) == 0 {
			q = primeFrom(max(q, 1)>>r.IntN(32)|1, 0, 1<<(6+r.IntN(8)))
		}
		x, y := randomWords(r, int(xLen%1500), q), operand(r, int(yLen%1500), r.Int())
		want, m := kroneckerProduct(x, y, q), Multiplier{Workers: r.IntN(5), Method: allMethods[seed%5]}
		eachBackend(func() { checkMulPoly(t, m, x, y, q, want) })
	})
}
