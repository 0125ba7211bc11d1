package product

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/testkit"
)

func checkMulPoly(t *testing.T, b *Backend, m Settings, x, y []uint64, q uint64, want []uint64) {
	t.Helper()
	if len(x) < len(y) {
		x, y = y, x
	}
	b.payForDirect()
	testkit.WantResult(t, func(z []uint64) { b.MulPoly(z, x, y, q, m) }, want,
		"%s %+v, %d x %d terms modulo %d", b.isa, m, len(x), len(y), q)
}

func TestMulPoly(t *testing.T) {
	all := backends(tinyBlocking)
	moduli := []uint64{
		0, 1, 2, 3, 257, 641, 65537, 1 << 20, 998244353, 1e9 + 7, 1<<32 + 1, 1<<60 - 93, 1<<62 - 1, 1 << 62,
		1 << 63, 1<<64 - 1<<32 + 1, testkit.AllOnes, crt.MontgomeryPrimes.List[0].P, crt.FloatPrimes.List[0].P, testkit.PrimeFrom(1<<55, 0, 1<<20),
	}
	lengths := [][2]int{{0, 0}, {3, 0}, {1, 1}, {5, 9}, {61, 61}, {129, 128}, {700, 600}, {1100, 1000}, {testkit.Short(1100, 4000), 150}}
	r := testkit.NewRandom()
	for _, q := range moduli {
		for i, n := range lengths {
			x, y := testkit.RandomWords(r, n[0], q), testkit.RandomWords(r, n[1], q)
			switch r.IntN(4) {
			case 0:
				x, y = testkit.Repeated(q-1, n[0]), testkit.Repeated(q-1, n[1])
			case 1:
				x = testkit.Operand(r, n[0], r.IntN(2)) // not reduced
				y = x[:min(n[0], n[1])]
			}
			want := testkit.KroneckerProduct(x, y, q)
			for _, method := range allMethods {
				for _, b := range all {
					checkMulPoly(t, b, Settings{Workers: 1 + i%3, Method: method}, x, y, q, want)
				}
			}
		}
	}
}

// TestMulPolyAtPrimeCountLimits has the largest coefficients that each number of
// primes can hold, and the next larger ones.
func TestMulPolyAtPrimeCountLimits(t *testing.T) {
	const terms = 200
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		for _, method := range transformMethods {
			list := b.by(method).primes().list
			for count := 1; count <= 2; count++ {
				limit := big.NewInt(1)
				for _, prime := range list.List[:count] {
					limit.Mul(limit, new(big.Int).SetUint64(prime.P))
				}
				largest := limit.Sqrt(limit.Div(limit, big.NewInt(terms))).Uint64()
				for more, c := range []uint64{largest, largest + 1} {
					if got := list.Fewest(c, c, terms); got != count+more {
						t.Errorf("%v: coefficients up to %d get %d primes, want %d", method, c, got, count+more)
					}
					x := testkit.Repeated(c, terms)
					checkMulPoly(t, b, Settings{Method: method}, x, x, c+1, testkit.KroneckerProduct(x, x, c+1))
				}
			}
		}
	})
}

func TestMulPolyWithFourPrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("multiplies a million terms")
	}
	all := backends(nativeBlocking)
	b := all[len(all)-1]
	list := b.prime50().list
	n := list.Packings[0].MaxTerms + 1
	z := make([]uint64, 2*n-1)
	for _, q := range []uint64{0, testkit.AllOnes} {
		x := testkit.Repeated(q-1, n+1)
		if primes := list.Fewest(q-1, q-1, n); primes != 4 {
			t.Fatalf("%d terms get %d primes", n, primes)
		}
		b.MulPoly(z, x[:n], x[1:], q, Settings{Method: Prime50})
		for i, c := range z {
			if want := uint64(min(i+1, len(z)-i)); c != want { // (-1)^2, that many times
				t.Fatalf("modulo %d, coefficient %d is %d, want %d", q, i, c, want)
			}
		}
	}
}

// TestMulPolyUsesEveryRoot has the longest products that a prime can transform
// directly, and the next longer ones.
func TestMulPolyUsesEveryRoot(t *testing.T) {
	all := backends(tinyBlocking)
	r := testkit.NewRandom()
	for q, order := range map[uint64]int{257: 256, 7681: 512, 12289: 4096} {
		for n := order; n <= order+1; n++ {
			x, y := testkit.RandomWords(r, n-order/2+1, q), testkit.RandomWords(r, order/2, q)
			want := testkit.KroneckerProduct(x, y, q)
			for _, b := range all {
				m := Settings{Workers: 1 + r.IntN(3), Method: Prime50}
				b.payForDirect()
				if e := b.by(Prime50).directPrime(q, n); (e != nil) != (n == order) || e != nil && e.kernels != b.prime50().kernels {
					t.Errorf("%s, %d terms modulo %d: the wrong primes", b.isa, n, q)
				}
				checkMulPoly(t, b, m, x, y, q, want)
			}
		}
	}
}

func FuzzMulPoly(f *testing.F) {
	f.Add(uint64(1), uint64(998244353), uint16(500), uint16(300), true)
	f.Add(uint64(4), uint64(0), uint16(1200), uint16(90), false)
	f.Add(uint64(8), uint64(12289), uint16(1025), uint16(1024), true)
	native, blocked := backends(nativeBlocking), backends(tinyBlocking)
	f.Fuzz(func(t *testing.T, seed, q uint64, xLen, yLen uint16, tiny bool) {
		all := native
		if tiny {
			all = blocked
		}
		r := rand.New(rand.NewPCG(seed, q))
		if r.IntN(4) == 0 {
			q = testkit.PrimeFrom(max(q, 1)>>r.IntN(32)|1, 0, 1<<(6+r.IntN(8)))
		}
		x, y := testkit.RandomWords(r, int(xLen%1500), q), testkit.Operand(r, int(yLen%1500), r.Int())
		want, m := testkit.KroneckerProduct(x, y, q), Settings{Workers: r.IntN(5), Method: allMethods[seed%uint64(len(allMethods))]}
		for _, b := range all {
			checkMulPoly(t, b, m, x, y, q, want)
		}
	})
}

// payForDirect lets the next product add its modulus to the cache.
func (b *Backend) payForDirect() { b.direct.missed.Store(directPrice) }

func TestMulPolyGoesDirect(t *testing.T) {
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		for q, want := range map[uint64]bool{998244353: true, crt.MontgomeryPrimes.List[1].P: true, 1e9 + 7: false, 1<<32 + 1: false, 257: false} {
			if got := b.by(Auto).directPrime(q, selfPaying) != nil; got != want {
				t.Errorf("a direct transform modulo %d: %v, want %v", q, got, want)
			}
		}
	})
}

// However many moduli take turns, few products may pay for a modulus to be added,
// and if they fit the cache all must end up in it.
func TestCyclesOfModuli(t *testing.T) {
	const n, calls = 1023, 20 * directPrice / 1023
	for _, count := range []int{1, 5, maxDirectModuli, 3 * maxDirectModuli} {
		c, moduli := backends(nativeBlocking)[0].by(Auto), []uint64{testkit.PrimeFrom(1<<49, 0, 1<<20)}
		for len(moduli) < count {
			moduli = append(moduli, testkit.PrimeFrom(moduli[len(moduli)-1]-1, 0, 1<<20))
		}
		added, lastMiss := 0, 0
		for i := range calls {
			before := c.direct.known.Load()
			if c.directPrime(moduli[i%count], n) == nil {
				lastMiss = i
			}
			if c.direct.known.Load() != before {
				added++
			}
		}
		if added > maxDirectModuli+calls*n/directPrice || len(c.direct.entries()) > maxDirectModuli || count <= maxDirectModuli && lastMiss > 0 {
			t.Errorf("%d moduli: %d added, %d kept, and a miss at call %d of %d", count, added, len(c.direct.entries()), lastMiss, calls)
		}
	}
}
