package ntt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/product"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
)

var allMethods = []Method{Auto, Schoolbook, Karatsuba, Montgomery62, Prime50, FFT}

func TestMulSmall(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		r, lengths := testkit.NewRandom(), []int{0, 1, 2, 3, 31, 32, 33, 64, 127, 129, 300}
		for _, xLen := range lengths {
			for _, yLen := range lengths {
				side := guard.Sides[r.IntN(2)]
				x, y := guard.Copy(t, side, testkit.Operand(r, xLen, r.Int())), guard.Copy(t, side, testkit.Operand(r, yLen, r.Int()))
				want, z := testkit.BigProduct(x, y), guard.Copy(t, side, make([]uint64, xLen+yLen))
				for _, method := range allMethods {
					copy(z, testkit.Junk(len(z)))
					Multiplier{Method: method}.Mul(z, x, y)
					testkit.WantWords(t, z, want, "%v, %d x %d limbs", method, xLen, yLen)
				}
			}
		}
	})
}

func TestMulKnownFaults(t *testing.T) {
	power := func(bits uint, less int64) []uint64 {
		x := new(big.Int).Lsh(big.NewInt(1), bits)
		return testkit.LimbsOfInt(x.Sub(x, big.NewInt(less)), int(bits/64+1))
	}
	for _, x := range [][]uint64{power(132048, 4), power(100000, 0), power(65536, 1), append(power(30000, 3), 0, 0, 0)} {
		want := testkit.BigProduct(x, x)
		for _, method := range []Method{Auto, Montgomery62, Prime50} {
			eachBackend(func() {
				checkMul(t, Multiplier{Method: method}, x, x, want)
				checkMul(t, Multiplier{Method: method}, x, slices.Clone(x), want)
			})
		}
	}
}

func TestMulPanics(t *testing.T) {
	a := testkit.Repeated(7, 10)
	testkit.WantPanic(t, "len(x)+len(y)", func() { Mul(a[:3], a[4:6], a[6:8]) })
	testkit.WantPanic(t, "len(x)+len(y)", func() { Mul(a[:5], a[6:8], a[8:]) })
	testkit.WantPanic(t, "overlaps", func() { Mul(a[:4], a[3:5], a[6:8]) })
	testkit.WantPanic(t, "overlaps", func() { Mul(a[4:8], a[:2], a[7:9]) })
	testkit.WantPanic(t, "Workers -1", func() { Multiplier{Workers: -1}.Mul(a[:2], a[2:3], a[3:4]) })
	testkit.WantPanic(t, "Method(6)", func() { Multiplier{Method: FFT + 1}.Mul(a[:2], a[2:3], a[3:4]) })
	testkit.WantPanic(t, "len(x)+len(y)-1", func() { MulPoly(a[:4], a[4:6], a[6:8], 5) })
	testkit.WantPanic(t, "overlaps", func() { MulPoly(a[:3], a[2:4], a[6:8], 5) })
	testkit.WantPanic(t, "at least", func() { MulWrap(a[:1], a[4:6], a[6:7]) })
	testkit.WantPanic(t, "at least", func() { MulWrap(nil, nil, nil) })
	testkit.WantPanic(t, "not between", func() { WrapLen(-1) })
	testkit.WantPanic(t, "not between", func() { Multiplier{}.Prepare(a, maxProductWords-1) })
	testkit.WantPanic(t, "not between", func() { Multiplier{}.PrepareWrap(a, 9) })
	testkit.WantPanic(t, "len(x)+len(y)", func() { Multiplier{}.Prepare(a[:2], 2).Mul(a[:3], a[4:6]) })
	testkit.WantPanic(t, "prepared for 4", func() { Multiplier{}.PrepareWrap(a[:2], 4).Mul(a[:3], a[4:6]) })
	testkit.WantWords(t, a, testkit.Repeated(7, 10), "after the panics")
}

func TestRepeatedCallsDoNotAllocate(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("the race detector makes pools drop buffers")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // a collection empties the pools
	m, r := Multiplier{Workers: 1}, testkit.NewRandom()
	forEachBackend(t, func(t *testing.T) {
		for _, lengths := range [][2]int{{40, 40}, {2048, 2048}, {20_000, 2000}, {testkit.Short(4096, 65536), testkit.Short(4096, 65536)}} {
			x, y := testkit.RandomWords(r, lengths[0], 0), testkit.RandomWords(r, lengths[1], 0)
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
	defer func(b backend) { active = b }(active)
	active = newBackend(active.isa)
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
	plan, fixed := mustPlan(t, q, 1024, transform.NegacyclicNode), testkit.RandomWords(testkit.NewRandom(), 900, 0)
	prepared := Multiplier{}.Prepare(fixed, 1000)
	for user := range uint64(8) {
		users.Add(1)
		go func() {
			defer users.Done()
			r := rand.New(rand.NewPCG(user, 0))
			for round := range testkit.Short(3, 10) {
				if err := useEverything(r, 1+r.IntN(testkit.Short(20_000, 60_000))>>(round%4*3), plan, prepared, fixed); err != nil {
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
	ones, z := testkit.Repeated(testkit.AllOnes, n+1), make([]uint64, 2*n+1)
	if Mul(z, ones, ones[:n]); !slices.Equal(z, testkit.OnesProduct(n+1, n)) {
		return fmt.Errorf("Mul of %d limbs is wrong", n)
	}
	x, z := testkit.RandomWords(r, 1000, 0), make([]uint64, 1900)
	if prepared.Mul(z, x); !slices.Equal(z, testkit.BigProduct(x, fixed)) {
		return fmt.Errorf("a prepared product is wrong")
	}
	n, q := plan.transform.Len(), plan.modulus.Value()
	x, y, z := testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, q), make([]uint64, 2*n)
	MulPoly(z[:len(z)-1], x, y, q)
	plan.modulus.Sub(z[:n], z[:n], z[n:])
	if plan.Convolve(x, x, y); !slices.Equal(x, z[:n]) {
		return fmt.Errorf("Convolve and MulPoly disagree")
	}
	return nil
}

func BenchmarkMul(b *testing.B) {
	for _, n := range []int{512, 1024, 3000, 10_000, 33_000, 100_000, 1_000_000, 3_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := testkit.NewRandom()
			x, y, z := testkit.RandomWords(r, n, 0), testkit.RandomWords(r, n, 0), make([]uint64, 2*n)
			for b.Loop() {
				Multiplier{Workers: 1}.Mul(z, x, y)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/limb")
		})
	}
}

func checkMul(t testing.TB, m Multiplier, x, y, want []uint64) {
	t.Helper()
	testkit.WantResult(t, func(z []uint64) { m.Mul(z, x, y) }, want, "%s %+v, %d x %d limbs", Backend(), m, len(x), len(y))
}

func TestMethodsAreThoseOfTheEngine(t *testing.T) {
	for i, want := range []product.Method{product.Auto, product.Schoolbook, product.Karatsuba, product.Montgomery62, product.Prime50, product.FFT} {
		if got := (Multiplier{Method: allMethods[i]}).settings().Method; got != want {
			t.Errorf("%v is %d, want %d", allMethods[i], got, want)
		}
	}
}

func TestPreparedKeepsItsOperand(t *testing.T) {
	y, z := []uint64{3, 0}, make([]uint64, 3)
	full, wrapping := Multiplier{}.Prepare(y, 1), Multiplier{}.PrepareWrap(y, 2)
	clear(y)
	full.Mul(z, []uint64{5})
	testkit.WantWords(t, z, []uint64{15, 0, 0}, "a full product")
	wrapping.Mul(z[:2], []uint64{0, 1 << 63})
	testkit.WantWords(t, z[:2], []uint64{1, 1 << 63}, "a wrapped product")
	new(Prepared).Mul(z, []uint64{1, 2, 3})
	testkit.WantWords(t, z, []uint64{0, 0, 0}, "a product with the zero value")
}
