package ntt

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
)

var planConstructors = [...]func(*Modulus, int, ...PlanOption) (*Plan, error){
	transform.CyclicNode: NewCyclic, transform.NegacyclicNode: NewNegacyclic,
}

func mustModulus(t testing.TB, q uint64) *Modulus {
	t.Helper()
	m, err := NewModulus(q)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func mustPlan(t testing.TB, q uint64, n, node int, opts ...PlanOption) *Plan {
	t.Helper()
	p, err := planConstructors[node](mustModulus(t, q), n, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// valueAt returns what entry j of a transform is defined to be.
func valueAt(x []uint64, j, node int, root, shift, q uint64) uint64 {
	exponent := 0
	for bit := 1; bit < len(x); bit *= 2 {
		exponent, j = 2*exponent+j%2, j/2
	}
	point, value := modular.Mul(shift, modular.Pow(root, uint64(exponent<<node+node), q), q), uint64(0)
	for _, c := range slices.Backward(x) {
		value = arith.AddMod(modular.Mul(value, point, q), c, q)
	}
	return value
}

// checkPlanOn checks a transform of x against the definition, at every point if
// it is short and else at a few, and all back ends against one another.
func checkPlanOn(t *testing.T, r *rand.Rand, x []uint64, q uint64, node int, opts ...PlanOption) {
	t.Helper()
	var want []uint64
	n, side := len(x), guard.Sides[r.IntN(2)]
	// One word more moves the start off any alignment.
	src, dst := guard.Copy(t, side, x), guard.Copy(t, side, make([]uint64, n+1))[side:][:n]
	eachBackend(func() {
		p := mustPlan(t, q, n, node, opts...)
		name := fmt.Sprintf("%s, q = %d, n = %d, node %d", Backend(), q, n, node)
		p.Forward(dst, src)
		if want == nil {
			want = slices.Clone(dst)
			for i := range min(n, max(1<<testkit.Short(10, 16)/n, 3)) {
				j := (i*(n/3|1) + n - 1) % n
				want[j] = valueAt(x, j, node, p.Root(), p.shift, q)
			}
		}
		testkit.WantWords(t, dst, want, "Forward, %s", name)
		testkit.WantWords(t, src, x, "the source of Forward, %s", name)
		p.Forward(src, src)
		testkit.WantWords(t, src, want, "Forward in place, %s", name)
		p.Inverse(dst, src)
		testkit.WantWords(t, dst, x, "Inverse, %s", name)
		p.Inverse(src, src)
		testkit.WantWords(t, src, x, "Inverse in place, %s", name)

		p.Forward(dst, lazily(r, x, q, p.lazy(4)))
		testkit.WantWords(t, dst, want, "Forward of lazy values, %s", name)
		p.Inverse(dst, lazily(r, want, q, p.lazy(2)))
		testkit.WantWords(t, dst, x, "Inverse of lazy values, %s", name)
	})
}

const goldilocks = 1<<64 - 1<<32 + 1

// lazily returns x plus multiples of q that are below the given one, mostly the largest.
func lazily(r *rand.Rand, x []uint64, q, multiple uint64) []uint64 {
	lazy := slices.Clone(x)
	for i := range lazy {
		lazy[i] += q * min(r.Uint64N(4*multiple), multiple-1)
	}
	return lazy
}

// withTinyBlocking takes short plans through computed twiddles and several workers.
func withTinyBlocking(t *testing.T) {
	list := backends()
	for i, b := range list {
		list[i].blocking = transform.Blocking{LeafWords: 256, TableNodes: 256, Share: 512}
		t.Cleanup(func() { list[i] = b })
	}
}

// somePrimes has one for each arithmetic, with roots of order 2^22.
func somePrimes() []uint64 {
	primes := []uint64{Primes()[0], goldilocks, testkit.PrimeFrom(testkit.AllOnes, 0, 1<<22)}
	for _, limit := range []uint64{1 << 49, arith.FloatLimit, 1 << 50, 1 << 61, 1 << 62} {
		primes = append(primes, testkit.PrimeFrom(limit, 0, 1<<22))
	}
	return primes
}

func TestShiftsAndWorkers(t *testing.T) {
	withTinyBlocking(t)
	r := testkit.NewRandom()
	for _, q := range somePrimes() {
		for n := 1; n <= testkit.Short(1<<11, 1<<14); n *= testkit.Short(2<<r.IntN(3), 2) {
			node, shift := r.IntN(2), []uint64{1, q - 1, 1 + r.Uint64N(q-1)}[r.IntN(3)]
			opts := []PlanOption{WithShift(shift), WithWorkers([]int{0, 1, 2, 3, 64}[r.IntN(5)])}
			x, y := testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, q)
			checkPlanOn(t, r, x, q, node, opts...)

			want, wrap := make([]uint64, 2*n), modular.Pow(shift, uint64(n), q)
			MulPoly(want[:2*n-1], x, y, q)
			for i, high := range want[n:] {
				want[i] = arith.AddMod(want[i], modular.Mul(high, [...]uint64{wrap, q - wrap}[node], q), q)
			}
			eachBackend(func() {
				p := mustPlan(t, q, n, node, opts...)
				testkit.WantResult(t, func(z []uint64) { p.Convolve(z, x, y) }, want[:n], "%s, q = %d, n = %d, shift %d", Backend(), q, n, shift)
			})
		}
	}
}

func TestLargePlansKeepSmallTables(t *testing.T) {
	const n = 1 << 21
	for _, q := range testkit.Short([]uint64{goldilocks}, somePrimes()) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		p := mustPlan(t, q, n, transform.CyclicNode, WithRoot(modular.RootOfUnity(n, q)), WithShift(7))
		if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 5<<20 || p.Len() != n || p.Modulus().Value() != q {
			t.Errorf("modulo %d, a plan of %d points takes %d bytes", p.Modulus().Value(), p.Len(), after.TotalAlloc-before.TotalAlloc)
		}
	}
}

func TestAutomorphism(t *testing.T) {
	const q = 12289
	r := testkit.NewRandom()
	for n := 1; n <= 1024; n *= 2 {
		for node := range planConstructors {
			p, x := mustPlan(t, q, n, node), testkit.RandomWords(r, n, q)
			for _, g := range []uint64{1, 5, uint64(2*n - 1), r.Uint64() | 1, testkit.AllOnes} {
				want, values := make([]uint64, n), make([]uint64, n)
				for i, c := range x {
					power := uint64(i) * g % uint64(n<<node)
					if want[power%uint64(n)] = c; power >= uint64(n) {
						want[power%uint64(n)] = (q - c) % q
					}
				}
				p.Forward(want, want)
				p.Forward(values, x)
				testkit.WantResult(t, func(z []uint64) { p.Automorphism(z, values, g) }, want, "n = %d, node %d, g = %d", n, node, g)
				p.Automorphism(values, values, g)
				testkit.WantWords(t, values, want, "in place, n = %d, node %d, g = %d", n, node, g)
			}
		}
	}
}

func TestPlansOfEveryBitLength(t *testing.T) {
	r := testkit.NewRandom()
	for bits := 2; bits <= 64; bits++ {
		least, most := uint64(1)<<(bits-1), uint64(testkit.AllOnes)>>(64-bits)
		for _, n := range []int{1, 2, 4, 8, 16, 32, 64, 128, 256, 512} {
			node := r.IntN(2)
			order := uint64(max(n<<node, 2))
			for _, q := range []uint64{testkit.PrimeFrom(least, most, order), testkit.PrimeFrom(most, least, order)} {
				if q != 0 && r.IntN(testkit.Short(8, 1)) == 0 {
					checkPlanOn(t, r, testkit.RandomWords(r, n, q), q, node)
					checkPlanOn(t, r, testkit.Repeated(q-1, n), q, node)
				}
			}
		}
	}
}

func TestPlansAtEveryLevelOfBlocking(t *testing.T) {
	r := testkit.NewRandom()
	primes := []uint64{Primes()[0], goldilocks, testkit.PrimeFrom(arith.FloatLimit, testkit.AllOnes, 1<<18), testkit.PrimeFrom(1<<62, 0, 1<<32)}
	for _, limit := range []uint64{1 << 30, arith.FloatLimit, 1 << 50, 1 << 61, 1 << 62} {
		primes = append(primes, testkit.PrimeFrom(limit, 0, 1<<18))
	}
	for _, q := range primes {
		for n := 1; n <= testkit.Short(1<<12, 1<<17); n *= 2 {
			x := testkit.RandomWords(r, n, q)
			if r.IntN(3) == 0 {
				x = testkit.Repeated(q-1, n)
			}
			checkPlanOn(t, r, x, q, r.IntN(2))
		}
	}
}

func TestKnownTransforms(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		a := []uint64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}
		p := mustPlan(t, 17, 16, transform.CyclicNode)
		p.Forward(a, a)
		BitReverse(a)
		testkit.WantWords(t, a, []uint64{0, 8, 2, 15, 7, 4, 6, 5, 9, 13, 12, 14, 11, 3, 16, 10}, "root %d", p.Root())
	})
	for _, c := range []struct {
		q, root uint64
		n       int
	}{{8380417, 1753, 256}, {3329, 17, 128}, {12289, 49, 512}, {3, 2, 1}} {
		if root := mustPlan(t, c.q, c.n, transform.NegacyclicNode).Root(); root != c.root {
			t.Errorf("q = %d, n = %d: the root is %d, want %d", c.q, c.n, root, c.root)
		}
	}
	r, ramp := testkit.NewRandom(), make([]uint64, 16)
	for i := range ramp {
		ramp[i] = uint64(i)
	}
	checkPlanOn(t, r, ramp, 65537, transform.NegacyclicNode)
}

func TestRoots(t *testing.T) {
	const q = 7681
	r := testkit.NewRandom()
	for node := range planConstructors {
		for n := 1; n <= 256; n *= 2 {
			var roots []uint64
			for w := range uint64(q) {
				if modular.HasOrder(w, uint64(n<<node), q) {
					roots = append(roots, w)
				}
			}
			if got := mustPlan(t, q, n, node).Root(); got != roots[0] {
				t.Errorf("n = %d, node %d: the default root is %d, want %d", n, node, got, roots[0])
			}
			last := roots[len(roots)-1]
			if got := mustPlan(t, q, n, node, WithRoot(last)).Root(); got != last {
				t.Errorf("n = %d, node %d: the root is %d, want %d", n, node, got, last)
			}
			checkPlanOn(t, r, testkit.RandomWords(r, n, q), q, node, WithRoot(last))
		}
	}
}

func TestConvolve(t *testing.T) {
	r := testkit.NewRandom()
	for _, q := range []uint64{12289, testkit.PrimeFrom(1<<50, 0, 1<<12), Primes()[2], goldilocks} {
		for _, n := range []int{1, 2, 16, 512} {
			for node := range planConstructors {
				x, y := testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, q)
				reduced := func(x, y []uint64) []uint64 {
					z := append(testkit.KroneckerProduct(x, y, q), 0)
					for i := range n {
						z[i] = [...]uint64{arith.AddMod(z[i], z[n+i], q), arith.SubMod(z[i], z[n+i], q)}[node]
					}
					return z[:n]
				}
				product, square := reduced(x, y), reduced(x, x)
				eachBackend(func() {
					p, z := mustPlan(t, q, n, node), make([]uint64, n)
					check := func(name string, start, x, y, want []uint64) {
						copy(z, start)
						p.Convolve(z, x, y)
						testkit.WantWords(t, z, want, "%s, %s, q = %d, n = %d, node %d", name, Backend(), q, n, node)
					}
					check("z = x*y", nil, x, y, product)
					check("x = x*y", x, z, y, product)
					check("y = x*y", y, x, z, product)
					check("z = x*x", nil, x, x, square)
					check("x = x*x", x, z, z, square)
				})
			}
		}
	}
}

func TestConvolveLeavesNothingInScratch(t *testing.T) {
	const q, n = 998244353, 1024
	p, r := mustPlan(t, q, n, transform.NegacyclicNode), testkit.NewRandom()
	x, y := testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, q)
	// A pool may drop a buffer, so try until the marked one has been used.
	for range 100 {
		marked := scratch.Get(n)
		copy(marked.Words, testkit.Repeated(testkit.AllOnes, n))
		marked.Release()
		if p.Convolve(x, x, y); marked.Words[0] != testkit.AllOnes {
			testkit.WantWords(t, marked.Words, make([]uint64, n), "scratch")
			return
		}
	}
	t.Error("Convolve never took the marked buffer")
}

func TestPlansDoNotAllocate(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("the race detector makes pools drop buffers")
	}
	forEachBackend(t, func(t *testing.T) {
		p, x, y := mustPlan(t, 998244353, 8192, transform.NegacyclicNode), make([]uint64, 8192), make([]uint64, 8192)
		if n := testing.AllocsPerRun(5, func() { p.Convolve(x, x, y); p.Automorphism(x, x, 5); p.modulus.Scale(x, x, 3) }); n != 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestPlanErrors(t *testing.T) {
	for _, c := range []struct {
		q       uint64
		n, node int
		option  PlanOption
		want    error
		words   string
	}{
		{15, 2, transform.CyclicNode, nil, ErrNotPrime, "15"},
		{1<<32 + 1, 16, transform.CyclicNode, nil, ErrNotPrime, "4294967297"},
		{17, 0, transform.CyclicNode, nil, ErrLength, "power of two"},
		{17, -4, transform.CyclicNode, nil, ErrLength, "power of two"},
		{17, 12, transform.CyclicNode, nil, ErrLength, "12 is not"},
		{17, 16, transform.NegacyclicNode, nil, ErrLength, "largest is 8"},
		{1e9 + 7, 4, transform.CyclicNode, nil, ErrLength, "largest is 2"},
		{Primes()[0], 2 * maxPlanPoints, transform.CyclicNode, nil, ErrTooLarge, fmt.Sprint(maxPlanPoints)},
		{17, 16, transform.CyclicNode, WithRoot(2), ErrRoot, "order 16"},
		{17, 4, transform.NegacyclicNode, WithRoot(3), ErrRoot, "order 8"},
		{17, 16, transform.CyclicNode, WithRoot(20), ErrRoot, "20"},
		{17, 1, transform.CyclicNode, WithRoot(0), ErrRoot, "order 1"},
		{17, 4, transform.CyclicNode, WithShift(0), ErrRoot, "shift 0"},
		{17, 4, transform.CyclicNode, WithShift(17), ErrRoot, "shift 17"},
		{17, 4, transform.CyclicNode, WithWorkers(-1), ErrLength, "-1 workers"},
	} {
		p, err := planConstructors[c.node](mustModulus(t, c.q), c.n, c.option)
		if p != nil || !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.words) {
			t.Errorf("q = %d, n = %d: error %v, want %v about %q", c.q, c.n, err, c.want, c.words)
		}
	}
	for _, m := range []*Modulus{nil, {}} {
		if _, err := NewCyclic(m, 4); !errors.Is(err, ErrModulus) {
			t.Errorf("modulus %v: error %v", m, err)
		}
	}
}

func TestPlanPanics(t *testing.T) {
	p, a := mustPlan(t, 17, 4, transform.CyclicNode), testkit.Repeated(7, 12)
	testkit.WantPanic(t, "length 5, want 4", func() { p.Forward(a[:4], a[4:9]) })
	testkit.WantPanic(t, "length 3, want 4", func() { p.Inverse(a[:3], a[4:8]) })
	testkit.WantPanic(t, "overlaps", func() { p.Forward(a[:4], a[3:7]) })
	testkit.WantPanic(t, "overlaps", func() { p.Convolve(a[4:8], a[:4], a[7:11]) })
	testkit.WantPanic(t, "not from", func() { new(Plan).Forward(nil, nil) })
	testkit.WantPanic(t, "must be odd", func() { p.Automorphism(a[:4], a[4:8], 2) })
	testkit.WantPanic(t, "has a shift", func() { mustPlan(t, 17, 4, transform.CyclicNode, WithShift(3)).Automorphism(a[:4], a[4:8], 3) })
	testkit.WantPanic(t, "power of two", func() { BitReverse(a) })
	testkit.WantWords(t, a, testkit.Repeated(7, 12), "after the panics")
	BitReverse(nil)
}

func FuzzPlan(f *testing.F) {
	f.Add(uint64(1), uint64(1<<50), uint8(10))
	f.Add(uint64(2), uint64(testkit.AllOnes), uint8(5))
	f.Fuzz(func(t *testing.T, seed, near uint64, logN uint8) {
		r, n, node := rand.New(rand.NewPCG(seed, 0)), 1<<(logN%14), int(seed%2)
		if q := testkit.PrimeFrom(near>>(seed>>1%48)|1, 0, uint64(2*n)); q != 0 {
			checkPlanOn(t, r, testkit.RandomWords(r, n, q), q, node, WithShift(1+r.Uint64N(q-1)*r.Uint64N(2)))
		}
	})
}

func BenchmarkPlan(b *testing.B) {
	for _, bits := range []int{49, 50, 60, 62} {
		for _, n := range []int{1 << 10, 1 << 13, 1 << 16} {
			q := testkit.PrimeFrom(1<<bits, 0, 1<<32)
			p, x := mustPlan(b, q, n, transform.NegacyclicNode), testkit.RandomWords(testkit.NewRandom(), n, q)
			for i, f := range []func(dst, src []uint64){p.Forward, p.Inverse} {
				b.Run(fmt.Sprintf("%s/bits=%d/n=%d", [...]string{"Forward", "Inverse"}[i], bits, n), func(b *testing.B) {
					for b.Loop() {
						f(x, x)
					}
				})
			}
		}
	}
}

// TestPlansInEveryRoundingMode also builds them in it.
func TestPlansInEveryRoundingMode(t *testing.T) {
	roundingtest.Each(t, func(t *testing.T) {
		r := testkit.NewRandom()
		for _, limit := range []uint64{1 << 49, arith.FloatLimit} {
			q := testkit.PrimeFrom(limit, 0, 1<<11)
			checkPlanOn(t, r, testkit.RandomWords(r, 1024, q), q, transform.NegacyclicNode)
		}
		checkElementwise(t, r, 1<<50-1, 100)
	})
}
