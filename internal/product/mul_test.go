package product

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
)

func checkMul(t testing.TB, b *Backend, m Settings, x, y, want []uint64) {
	t.Helper()
	testkit.WantResult(t, func(z []uint64) { b.Mul(z, x, y, m) }, want, "%s %+v, %d x %d limbs", b.isa, m, len(x), len(y))
}

// TestMulAtEveryLayout multiplies all-ones operands, whose coefficients are the
// largest, on both sides of every length at which the layout changes.
func TestMulAtEveryLayout(t *testing.T) {
	for name, blocking := range map[string]Blocking{"native": nativeBlocking, "tiny": tinyBlocking} {
		t.Run(name, func(t *testing.T) {
			forEachBackend(t, blocking, func(t *testing.T, b *Backend) {
				limit := testkit.Short(1500, 9000)
				if name == "native" && b.isa != isa.Generic {
					limit = testkit.Short(3000, 140_000)
				}
				ones := testkit.Repeated(testkit.AllOnes, limit+1)
				for _, method := range transformMethods {
					m := Settings{Workers: 1, Method: method}
					var last route
					for n := 3; n < 2*limit; n++ {
						r := b.by(method).primes().integerRoute(n-n/2, n/2, 1)
						if r.slice = 0; r != last && (method == Prime50 || n < 20_000) {
							checkMul(t, b, m, ones[1:][:n-n/2], ones[:n/2], testkit.OnesProduct(n-n/2, n/2))
							checkMul(t, b, m, ones[:n/2], ones[:(n-1)/2], testkit.OnesProduct(n/2, (n-1)/2))
							last = r
						}
					}
				}
			})
		})
	}
}

// TestMulInEveryPacking also reaches those that only huge products would get.
func TestMulInEveryPacking(t *testing.T) {
	forEachBackend(t, tinyBlocking, func(t *testing.T, b *Backend) {
		r := testkit.NewRandom()
		for round := range testkit.Short(10, 60) {
			xLen := 1 + r.IntN(testkit.Short(3000, 9000))
			x, y := testkit.Operand(r, xLen, round), testkit.Operand(r, 1+r.IntN(xLen)>>r.IntN(6), round/testkit.OperandKinds)
			if round%7 == 0 {
				y = x
			}
			want, workers := testkit.BigProduct(x, y), []int{1, 2, 3, 7, 64, 1}[round%6]
			for _, e := range []*primeSet{b.prime50(), b.montgomery()} {
				for _, s := range e.list.Packings {
					z := testkit.Junk(len(want))
					call{Backend: b, workers: workers}.run(e.route(s, len(x), len(y), 0, workers), &job{z: z, x: x, y: y})
					testkit.WantWords(t, z, want, "%s %v, %d workers, %d x %d limbs", e.kernels.Name, s, workers, len(x), len(y))
				}
			}
		}
	})
}

func TestMulWorkers(t *testing.T) {
	all := backends(tinyBlocking)
	r, before := testkit.NewRandom(), runtime.NumGoroutine()
	for _, lengths := range [][2]int{{4096, 4096}, {5000, 3001}, {testkit.Short(6000, 40_000), 37}, {testkit.Short(9000, 30_000), 700}} {
		for kind := range 3 {
			x, y := testkit.Operand(r, lengths[0], kind), testkit.Operand(r, lengths[1], kind)
			want := testkit.BigProduct(x, y)
			for _, workers := range []int{1, 2, 3, 7, 64} {
				for _, b := range all {
					checkMul(t, b, Settings{Workers: workers, Method: Prime50}, x, y, want)
				}
			}
		}
	}
	// A goroutine that has reported may need a moment more to be gone.
	for i := 0; runtime.NumGoroutine() > before; i++ {
		if runtime.Gosched(); i == 1e7 {
			t.Fatalf("%d goroutines are left, of %d", runtime.NumGoroutine(), before)
		}
	}
}

// TestMulCarriesFar has products next to a power of two. Their parts look random,
// so a carry or a borrow must cross every segment, row and slice.
func TestMulCarriesFar(t *testing.T) {
	all := backends(tinyBlocking)
	r := testkit.NewRandom()
	check := func(x, y []uint64) {
		want := testkit.BigProduct(x, y)
		for _, workers := range []int{1, 3} {
			for _, b := range all {
				checkMul(t, b, Settings{Workers: workers, Method: Prime50}, x, y, want)
			}
		}
	}
	for _, lengths := range [][2]int{{700, 300}, {2500, 1000}, {5000, 40}} {
		y := testkit.RandomWords(r, lengths[1], 0)
		x := new(big.Int).Lsh(big.NewInt(1), uint(64*(lengths[0]+len(y)-1)))
		check(testkit.LimbsOfInt(x.Div(x, testkit.IntOf(y)), lengths[0]), y)
		check(testkit.LimbsOfInt(x.Add(x, big.NewInt(1)), lengths[0]), y)
	}
	// Unwrapping (B^n + 1)(B^n - 1) borrows from the excess.
	const n = 1100
	x := make([]uint64, n+1)
	x[0], x[n] = 1, 1
	if wrapPoint(2*n+1, n+1, n) == 0 {
		t.Errorf("%d limbs are not unwrapped", 2*n+1)
	}
	check(x, testkit.Repeated(testkit.AllOnes, n))
}

// TestMulAtTheLimitOfThreePrimes has the largest coefficients that three 50-bit
// primes can hold, and the first that they cannot.
func TestMulAtTheLimitOfThreePrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("multiplies millions of limbs")
	}
	forEachBackend(t, nativeBlocking, func(t *testing.T, b *Backend) {
		e := b.prime50()
		most := e.list.Packings[0].MaxTerms
		ones := testkit.Repeated(testkit.AllOnes, most+1)
		for n, primes := range map[int]int{most: 3, most + 1: 6} {
			r := e.route(e.cheapest(n, n, 2*n, 1), n, n, 0, 1)
			if r.Primes != primes {
				t.Fatalf("%d limbs get %d primes, want %d", n, r.Primes, primes)
			}
			// Mul itself might unwrap this product from one in another packing.
			z := make([]uint64, 2*n)
			b.by(Prime50).run(r, &job{z: z, x: ones[:n], y: ones[:n]})
			testkit.WantWords(t, z, testkit.OnesProduct(n, n), "%d limbs", n)
		}
	})
}

func FuzzMul(f *testing.F) {
	f.Add(uint64(1), uint16(1000), uint16(1000), uint8(0), uint8(1), false)
	f.Add(uint64(2), uint16(4097), uint16(300), uint8(6), uint8(3), true)
	f.Add(uint64(3), uint16(2048), uint16(0), uint8(12), uint8(64), true)
	native, blocked := backends(nativeBlocking), backends(tinyBlocking)
	f.Fuzz(func(t *testing.T, seed uint64, xLen, yLen uint16, kinds, workers uint8, tiny bool) {
		all := native
		if tiny {
			all = blocked
		}
		r := rand.New(rand.NewPCG(seed, 0))
		x, y := testkit.Operand(r, int(xLen%5000), int(kinds)), testkit.Operand(r, int(yLen%5000), int(kinds)/testkit.OperandKinds)
		if yLen == 0 && seed%2 == 1 {
			y = x
		}
		want, m := testkit.BigProduct(x, y), Settings{Workers: int(workers), Method: allMethods[seed%uint64(len(allMethods))]}
		for _, b := range all {
			checkMul(t, b, m, x, y, want)
			checkPrepared(t, b.Prepare(y, len(x)+int(seed>>8%64), m), x, want)
			n := max(len(x), len(y), 1)
			if seed%4 != 0 {
				n = b.WrapLen(n)
			}
			checkWrap(t, b, m, x, y, testkit.WrapLimbs(want, n))
		}
	})
}

func TestProductsInEveryRoundingMode(t *testing.T) {
	r := testkit.NewRandom()
	x, y := testkit.RandomWords(r, 700, 0), testkit.RandomWords(r, 600, 0)
	want, wantPoly := testkit.BigProduct(x, y), testkit.KroneckerProduct(x, y, 1e9+7)
	roundingtest.Each(t, func(t *testing.T) {
		for _, b := range backends(tinyBlocking) {
			for _, method := range allMethods {
				checkMul(t, b, Settings{1, method}, x, y, want)
				checkMulPoly(t, b, Settings{1, method}, x, y, 1e9+7, wantPoly)
			}
		}
	})
}
