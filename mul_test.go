package ntt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/ntt/ntt/internal/guard"
)

var (
	transformMethods = []Method{Montgomery62, Prime50}
	allMethods       = []Method{Auto, Schoolbook, Karatsuba, Montgomery62, Prime50}
)

const operandKinds = 5

// operand returns n limbs: random, all ones, long runs of zeros and ones, a
// single bit, or a power of two less a little.
func operand(r *rand.Rand, n, kind int) []uint64 {
	x := make([]uint64, n)
	if n == 0 {
		return x
	}
	switch kind % operandKinds {
	case 0:
		x = randomWords(r, n, 0)
	case 1:
		x = repeated(allOnes, n)
	case 2:
		var run uint64
		for i := range x {
			if x[i] = run; r.IntN(1+n/4) == 0 {
				x[i], run = run^allOnes<<r.IntN(64), ^run
			}
		}
	case 3:
		x[n-1] = 1 << r.IntN(64)
	case 4:
		x = repeated(allOnes, n)
		x[0] -= r.Uint64N(8)
	}
	return x
}

func bigProduct(x, y []uint64) []uint64 {
	return limbsOfInt(new(big.Int).Mul(intOf(x), intOf(y)), len(x)+len(y))
}

// onesProduct returns (B^m - 1)(B^n - 1) for m >= n >= 1, in closed form.
func onesProduct(m, n int) []uint64 {
	z := repeated(allOnes, m+n)
	clear(z[:n])
	z[0], z[m] = 1, allOnes-1
	return z
}

func checkMul(t testing.TB, m Multiplier, x, y, want []uint64) {
	t.Helper()
	wantResult(t, func(z []uint64) { m.Mul(z, x, y) }, want, "%s %+v, %d x %d limbs", Backend(), m, len(x), len(y))
}

func TestMulSmall(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		r, lengths := newRandom(), []int{0, 1, 2, 3, 31, 32, 33, 64, 127, 129, 300}
		for _, xLen := range lengths {
			for _, yLen := range lengths {
				side := guard.Sides[r.IntN(2)]
				x, y := guard.Copy(t, side, operand(r, xLen, r.Int())), guard.Copy(t, side, operand(r, yLen, r.Int()))
				want, z := bigProduct(x, y), guard.Copy(t, side, make([]uint64, xLen+yLen))
				for _, method := range allMethods {
					copy(z, junk(len(z)))
					Multiplier{Method: method}.Mul(z, x, y)
					wantWords(t, z, want, "%v, %d x %d limbs", method, xLen, yLen)
				}
			}
		}
	})
}

// TestMulAtEveryLayout multiplies all-ones operands, whose coefficients are the
// largest, on both sides of every length at which the layout changes.
func TestMulAtEveryLayout(t *testing.T) {
	for name, b := range map[string]blocking{"native": tuning, "tiny": tinyBlocking} {
		t.Run(name, func(t *testing.T) {
			withBlocking(t, b)
			forEachBackend(t, func(t *testing.T) {
				limit := short(1500, 9000)
				if name == "native" && active != genericBackend {
					limit = short(3000, 140_000)
				}
				ones := repeated(allOnes, limit+1)
				for _, method := range transformMethods {
					m := Multiplier{Workers: 1, Method: method}
					var last layout
					var lastWrap int
					for n := 3; n < 2*limit; n++ {
						l, wrap := layoutOf(m, n-n/2, n/2), wrapPoint(n, n-n/2, n/2)
						if (l != last || wrap != lastWrap) && (method == Prime50 || n < 20_000) {
							checkMul(t, m, ones[1:][:n-n/2], ones[:n/2], onesProduct(n-n/2, n/2))
							checkMul(t, m, ones[:n/2], ones[:(n-1)/2], onesProduct(n/2, (n-1)/2))
							last, lastWrap = l, wrap
						}
					}
				}
			})
		})
	}
}

func layoutOf(m Multiplier, xLen, yLen int) layout {
	e, workers := m.engine(), m.workers(xLen+yLen)
	return plan(e, e.cheapest(xLen, yLen, xLen+yLen, workers), xLen, yLen, workers).layout
}

// TestMulInEveryShape also reaches the shapes that only huge products would get.
func TestMulInEveryShape(t *testing.T) {
	withBlocking(t, tinyBlocking)
	forEachBackend(t, func(t *testing.T) {
		r := newRandom()
		for round := range short(10, 60) {
			xLen := 1 + r.IntN(short(3000, 9000))
			x, y := operand(r, xLen, round), operand(r, 1+r.IntN(xLen)>>r.IntN(6), round/operandKinds)
			if round%7 == 0 {
				y = x
			}
			want, workers := bigProduct(x, y), []int{1, 2, 3, 7, 64, 1}[round%6]
			for _, e := range []*engine{active.prime50(), active.montgomery()} {
				for _, s := range e.shapes {
					z := junk(len(want))
					product{z: z, x: x, y: y}.runRoute(plan(e, s, len(x), len(y), workers), workers)
					wantWords(t, z, want, "%s %v, %d workers, %d x %d limbs", e.name, s, workers, len(x), len(y))
				}
			}
		}
	})
}

func TestMulWorkers(t *testing.T) {
	withBlocking(t, tinyBlocking)
	r, before := newRandom(), runtime.NumGoroutine()
	for _, lengths := range [][2]int{{4096, 4096}, {5000, 3001}, {short(6000, 40_000), 37}, {short(9000, 30_000), 700}} {
		for kind := range 3 {
			x, y := operand(r, lengths[0], kind), operand(r, lengths[1], kind)
			want := bigProduct(x, y)
			for _, workers := range []int{1, 2, 3, 7, 64} {
				eachBackend(func() { checkMul(t, Multiplier{Workers: workers, Method: Prime50}, x, y, want) })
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
	withBlocking(t, tinyBlocking)
	r := newRandom()
	check := func(x, y []uint64) {
		want := bigProduct(x, y)
		for _, workers := range []int{1, 3} {
			eachBackend(func() { checkMul(t, Multiplier{Workers: workers, Method: Prime50}, x, y, want) })
		}
	}
	for _, lengths := range [][2]int{{700, 300}, {2500, 1000}, {5000, 40}} {
		y := randomWords(r, lengths[1], 0)
		x := new(big.Int).Lsh(big.NewInt(1), uint(64*(lengths[0]+len(y)-1)))
		check(limbsOfInt(x.Div(x, intOf(y)), lengths[0]), y)
		check(limbsOfInt(x.Add(x, big.NewInt(1)), lengths[0]), y)
	}
	// Unwrapping (B^n + 1)(B^n - 1) borrows from the excess.
	const n = 1100
	x := make([]uint64, n+1)
	x[0], x[n] = 1, 1
	if wrapPoint(2*n+1, n+1, n) == 0 {
		t.Errorf("%d limbs are not unwrapped", 2*n+1)
	}
	check(x, repeated(allOnes, n))
}

// TestMulAtTheLimitOfThreePrimes has the largest coefficients that three 50-bit
// primes can hold, and the first that they cannot.
func TestMulAtTheLimitOfThreePrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("multiplies millions of limbs")
	}
	m := Multiplier{Workers: 1, Method: Prime50}
	forEachBackend(t, func(t *testing.T) {
		most := m.engine().shapes[0].maxTerms
		ones := repeated(allOnes, most+1)
		for n, primes := range map[int]int{most: 3, most + 1: 6} {
			if l := layoutOf(m, n, n); l.primes != primes {
				t.Fatalf("%d limbs get %d primes, want %d", n, l.primes, primes)
			}
			// Mul itself might unwrap this product from one in another shape.
			z := make([]uint64, 2*n)
			product{z: z, x: ones[:n], y: ones[:n]}.runRoute(route{layoutOf(m, n, n), n}, 1)
			wantWords(t, z, onesProduct(n, n), "%d limbs", n)
		}
	})
}

func TestMulKnownFaults(t *testing.T) {
	power := func(bits uint, less int64) []uint64 {
		x := new(big.Int).Lsh(big.NewInt(1), bits)
		return limbsOfInt(x.Sub(x, big.NewInt(less)), int(bits/64+1))
	}
	for _, x := range [][]uint64{power(132048, 4), power(100000, 0), power(65536, 1), append(power(30000, 3), 0, 0, 0)} {
		want := bigProduct(x, x)
		for _, method := range []Method{Auto, Montgomery62, Prime50} {
			eachBackend(func() {
				checkMul(t, Multiplier{Method: method}, x, x, want)
				checkMul(t, Multiplier{Method: method}, x, slices.Clone(x), want)
			})
		}
	}
}

func TestMulPanics(t *testing.T) {
	a := repeated(7, 10)
	wantPanic(t, "len(x)+len(y)", func() { Mul(a[:3], a[4:6], a[6:8]) })
	wantPanic(t, "len(x)+len(y)", func() { Mul(a[:5], a[6:8], a[8:]) })
	wantPanic(t, "overlaps", func() { Mul(a[:4], a[3:5], a[6:8]) })
	wantPanic(t, "overlaps", func() { Mul(a[4:8], a[:2], a[7:9]) })
	wantPanic(t, "Workers -1", func() { Multiplier{Workers: -1}.Mul(a[:2], a[2:3], a[3:4]) })
	wantPanic(t, "Method(5)", func() { Multiplier{Method: Prime50 + 1}.Mul(a[:2], a[2:3], a[3:4]) })
	wantPanic(t, "len(x)+len(y)-1", func() { MulPoly(a[:4], a[4:6], a[6:8], 5) })
	wantPanic(t, "overlaps", func() { MulPoly(a[:3], a[2:4], a[6:8], 5) })
	wantPanic(t, "at least", func() { MulWrap(a[:1], a[4:6], a[6:7]) })
	wantPanic(t, "at least", func() { MulWrap(nil, nil, nil) })
	wantPanic(t, "not between", func() { WrapLen(-1) })
	wantPanic(t, "not between", func() { Multiplier{}.Prepare(a, maxProductWords-1) })
	wantPanic(t, "not between", func() { Multiplier{}.PrepareWrap(a, 9) })
	wantPanic(t, "len(x)+len(y)", func() { Multiplier{}.Prepare(a[:2], 2).Mul(a[:3], a[4:6]) })
	wantPanic(t, "prepared for 4", func() { Multiplier{}.PrepareWrap(a[:2], 4).Mul(a[:3], a[4:6]) })
	wantWords(t, a, repeated(7, 10), "after the panics")
}

func TestRepeatedCallsDoNotAllocate(t *testing.T) {
	if raceEnabled {
		t.Skip("the race detector makes pools drop buffers")
	}
	m, r := Multiplier{Workers: 1}, newRandom()
	forEachBackend(t, func(t *testing.T) {
		for _, lengths := range [][2]int{{40, 40}, {2048, 2048}, {20_000, 2000}, {short(4096, 65536), short(4096, 65536)}} {
			x, y := randomWords(r, lengths[0], 0), randomWords(r, lengths[1], 0)
			z, prepared := make([]uint64, len(x)+len(y)), m.Prepare(y, len(x))
			for name, f := range map[string]func(){
				"Mul":      func() { m.Mul(z, x, y) },
				"MulWrap":  func() { m.MulWrap(z[:len(x)], x, y) },
				"MulPoly":  func() { m.MulPoly(z[1:], x, y, 1e9+7) },
				"Prepared": func() { prepared.Mul(z, x) },
			} {
				if n := testing.AllocsPerRun(5, f); n != 0 {
					t.Errorf("%s of %v limbs allocates %v times", name, lengths, n)
				}
			}
		}
	})
}

// TestConcurrentUse shares tables that are still growing, a plan and a prepared
// operand among goroutines, while the collector runs without pause.
func TestConcurrentUse(t *testing.T) {
	withBlocking(t, tuning)
	stop := make(chan struct{})
	var collector, users sync.WaitGroup
	collector.Add(1)
	go func() {
		defer collector.Done()
		for {
			select {
			case <-stop:
				return
			default:
				runtime.GC()
			}
		}
	}()
	const q = 998244353
	plan, fixed := mustPlan(t, q, 1024, negacyclicNode), randomWords(newRandom(), 900, 0)
	prepared := Multiplier{}.Prepare(fixed, 1000)
	for user := range uint64(8) {
		users.Add(1)
		go func() {
			defer users.Done()
			r := rand.New(rand.NewPCG(user, 0))
			for round := range short(3, 10) {
				if err := useEverything(r, 1+r.IntN(short(20_000, 60_000))>>(round%4*3), plan, prepared, fixed); err != nil {
					t.Error(err)
				}
			}
		}()
	}
	users.Wait()
	close(stop)
	collector.Wait()
}

func useEverything(r *rand.Rand, n int, plan *Plan, prepared *Prepared, fixed []uint64) error {
	ones, z := repeated(allOnes, n+1), make([]uint64, 2*n+1)
	if Mul(z, ones, ones[:n]); !slices.Equal(z, onesProduct(n+1, n)) {
		return fmt.Errorf("Mul of %d limbs is wrong", n)
	}
	x, z := randomWords(r, 1000, 0), make([]uint64, 1900)
	if prepared.Mul(z, x); !slices.Equal(z, bigProduct(x, fixed)) {
		return fmt.Errorf("a prepared product is wrong")
	}
	q := plan.modulus.Value()
	x, y, z := randomWords(r, plan.n, q), randomWords(r, plan.n, q), make([]uint64, 2*plan.n)
	MulPoly(z[:len(z)-1], x, y, q)
	plan.modulus.Sub(z[:plan.n], z[:plan.n], z[plan.n:])
	if plan.Convolve(x, x, y); !slices.Equal(x, z[:plan.n]) {
		return fmt.Errorf("Convolve and MulPoly disagree")
	}
	return nil
}

func FuzzMul(f *testing.F) {
	f.Add(uint64(1), uint16(1000), uint16(1000), uint8(0), uint8(1), false)
	f.Add(uint64(2), uint16(4097), uint16(300), uint8(6), uint8(3), true)
	f.Add(uint64(3), uint16(2048), uint16(0), uint8(12), uint8(64), true)
	f.Fuzz(func(t *testing.T, seed uint64, xLen, yLen uint16, kinds, workers uint8, tiny bool) {
		if tiny {
			withBlocking(t, tinyBlocking)
		}
		r := rand.New(rand.NewPCG(seed, 0))
		x, y := operand(r, int(xLen%5000), int(kinds)), operand(r, int(yLen%5000), int(kinds)/operandKinds)
		if yLen == 0 && seed%2 == 1 {
			y = x
		}
		want, m := bigProduct(x, y), Multiplier{Workers: int(workers), Method: allMethods[seed%5]}
		n := max(len(x), len(y), 1)
		if seed%4 != 0 {
			n = WrapLen(n)
		}
		wrapped := wrapLimbs(want, n)
		eachBackend(func() {
			checkMul(t, m, x, y, want)
			checkPrepared(t, m.Prepare(y, len(x)+int(seed>>8%64)), x, want)
			checkWrap(t, m, x, y, wrapped)
		})
	})
}

func BenchmarkMul(b *testing.B) {
	for _, n := range []int{512, 1024, 3000, 10_000, 33_000, 100_000, 1_000_000, 3_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := newRandom()
			x, y, z := randomWords(r, n, 0), randomWords(r, n, 0), make([]uint64, 2*n)
			for b.Loop() {
				Multiplier{Workers: 1}.Mul(z, x, y)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/limb")
		})
	}
}
