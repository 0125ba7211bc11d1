package product

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
)

// spied returns a back end for each set, and a count of their products modulo primes.
func spied() (list []*Backend, calls *atomic.Int64) {
	calls = new(atomic.Int64)
	var tables []*transform.ProductKernels
	for _, k := range Butterflies {
		spy, butterflies := *k, *k.Butterflies
		butterflies.Inverse4 = func(a []uint64, stride, count, blocks int, w []uint64, node int, c *arith.Constants) {
			calls.Add(1)
			k.Inverse4(a, stride, count, blocks, w, node, c)
		}
		spy.Butterflies = &butterflies
		tables = append(tables, &spy)
	}
	for _, set := range isa.Available() {
		list = append(list, NewBackend(set, tables, nativeBlocking))
	}
	return list, calls
}

// Every kind of product must take the primes for operands that the bound does not
// admit, and only for those. Its result could not tell.
func TestOnlyAdmittedOperandsTakeTheComplexTransform(t *testing.T) {
	if testing.Short() {
		t.Skip("the bound admits all short operands")
	}
	const n, largest = 16384, 0x7fff7fff7fff7fff
	all, primeCalls := spied()
	light, heavy := testkit.Repeated(0x0fff0fff0fff0fff, n), testkit.Repeated(largest, n)
	// Only the last slice of this one is heavy.
	long := slices.Concat(light, light, light, heavy, heavy)
	small, large := testkit.Repeated(1<<10, n), testkit.Repeated(1<<16, n)
	// These are only just too heavy, or are so only in a part or in one residue.
	medium, heavyTop := testkit.Repeated(0x4666466646664666, n), slices.Concat(light[:12000], heavy[:8000])
	highHalf := slices.Concat(make([]uint64, n), heavy)
	quarters := slices.Repeat(slices.Concat(testkit.Repeated(0x3fff3fff3fff3fff, n), testkit.Repeated(1, n)), 2)
	s, primes := Settings{1, FFT}, Settings{1, Montgomery62}
	for name, c := range map[string]struct {
		resultLen         int
		admitted, refused []uint64
		mul               func(b *Backend, z, x []uint64, s Settings)
	}{
		"product":        {2 * n, light, heavy, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, heavy[1:], s) }},
		"square":         {2 * n, light, heavy, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, x, s) }},
		"unwrapped":      {2*n + 9, light, heavy, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, long[4*n-9:], s) }},
		"sliced":         {5*n + n/2, slices.Repeat(light, 5), long, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, heavy[:n/2], s) }},
		"wrapped":        {2 * n, light, heavy, func(b *Backend, z, x []uint64, s Settings) { b.MulWrap(z, x, append(heavy, 1), s) }},
		"unbalanced":     {32000, long[:20000], heavyTop, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, heavy[:12000], s) }},
		"long slices":    {5*n + 7000, slices.Repeat(light, 5), long, func(b *Backend, z, x []uint64, s Settings) { b.Mul(z, x, heavy[:7000], s) }},
		"second residue": {4 * n, slices.Repeat(light, 4), quarters, func(b *Backend, z, x []uint64, s Settings) { b.MulWrap(z, x, x, s) }},
		"prepared": {2 * n, light, medium, func(b *Backend, z, x []uint64, s Settings) {
			p := b.Prepare(heavy, n, s)
			p.Mul(z, x)
		}},
		"prepared, wrapped": {2 * n, light, heavy, func(b *Backend, z, x []uint64, s Settings) {
			p := b.PrepareWrap(highHalf, 2*n, s)
			p.Mul(z, x)
		}},
		"polynomial": {n + n/2 - 1, small, large, func(b *Backend, z, x []uint64, s Settings) { b.MulPoly(z, x, large[:n/2], 1<<20, s) }},
	} {
		for i, x := range [][]uint64{c.admitted, c.refused} {
			want := make([]uint64, c.resultLen)
			c.mul(all[len(all)-1], want, x, primes)
			for _, b := range all {
				primeCalls.Store(0)
				testkit.WantResult(t, func(z []uint64) { c.mul(b, z, x, s) }, want, "%v, %s", b.isa, name)
				if got := primeCalls.Load() > 0; got != (i == 1) {
					t.Errorf("%v, %s, operand %d: took the primes: %t", b.isa, name, i, got)
				}
			}
		}
	}
}

func TestAutoTakesTheComplexTransform(t *testing.T) {
	all, primeCalls := spied()
	for _, b := range all {
		longest := 20_000
		if b.isa == isa.Generic || testing.Short() {
			longest = 2000
		}
		for n := 400; n <= longest; n += n / 3 {
			z, x, y := testkit.Factors(n, n)
			if b.Mul(z, x, y, Settings{Workers: 1}); primeCalls.Swap(0) > 0 {
				t.Errorf("%v: random operands of %d limbs take the primes", b.isa, n)
			}
		}
	}
}

// TestComplexAtEveryRoute has operands on both sides of each length at which it changes.
func TestComplexAtEveryRoute(t *testing.T) {
	forEachBackend(t, tinyBlocking, func(t *testing.T, b *Backend) {
		r := testkit.NewRandom()
		for _, ratio := range []int{1, 3, 20} {
			var last complexRoute
			for n := 2; n < testkit.Short(300, 3000); n++ {
				yLen := max(n/(ratio+1), 1)
				route := b.by(FFT).complexRoute(n-yLen, yLen, 1)
				if route.plan != last.plan || n == route.plan.Limbs || n == route.plan.Limbs+1 {
					x, y := testkit.Operand(r, n-yLen, r.IntN(2)), testkit.Operand(r, yLen, r.Int())
					checkMul(t, b, Settings{1 + n%3, FFT}, x, y, testkit.BigProduct(x, y))
				}
				last = route
			}
		}
	})
}

// B^h is -1 modulo B^h + 1, and the only residue with the top bit set.
func TestUnwrappingTheTopBit(t *testing.T) {
	x := append(make([]uint64, 512), 1)
	for _, b := range backends(nativeBlocking) {
		if r := b.by(FFT).complexRoute(len(x), len(x), 1); r.plan.Limbs != 1024 {
			t.Errorf("%v: the square is not unwrapped", b.isa)
		}
		checkMul(t, b, Settings{1, FFT}, x, x, testkit.BigProduct(x, x))
	}
}

func TestComplexRoutes(t *testing.T) {
	lengths := lengthsUpTo(maxWords / 2)
	for _, b := range backends(nativeBlocking) {
		for i, xLen := range lengths {
			for _, yLen := range lengths[:i+1] {
				for _, perLimb := range []int{1, 4} {
					r := b.by(FFT).complexRoute(xLen, yLen, perLimb)
					if r.plan == nil {
						continue
					}
					room := r.plan.Limbs * perLimb
					if excess := r.slice + yLen - room; r.slice < yLen || r.slice > room || excess > 0 && (r.slice < xLen || perLimb > 1 || 2*excess > room) {
						t.Fatalf("%v, %d x %d words, %d to a limb: slices of %d in %d", b.isa, xLen, yLen, perLimb, r.slice, room)
					}
				}
			}
		}
	}
}

// Small coefficients take the complex transform whatever the modulus.
func TestMulPolyOfSmallCoefficients(t *testing.T) {
	all, r := backends(tinyBlocking), testkit.NewRandom()
	for i, q := range []uint64{0, 2, 3, 3329, 1 << 16, 1<<47 - 1, 1<<47 + 1, testkit.AllOnes} {
		for _, n := range [][2]int{{1, 1}, {257, 256}, {300, 33 + i}, {testkit.Short(600, 5000), 70}} {
			x, y := testkit.RandomWords(r, n[0], min(q-1, 1<<16)+1), testkit.Repeated(min(q/2-1, 1<<15)|1, n[1])
			want := testkit.KroneckerProduct(x, y, q)
			for _, b := range all {
				mul := func(z []uint64) {
					if !(call{Backend: b, method: FFT, workers: 1 + i%2}).mulPolyComplex(z, x, y, slices.Max(x), y[0], q) {
						t.Errorf("%v: %v terms modulo %d are refused", b.isa, n, q)
					}
				}
				testkit.WantResult(t, mul, want, "%v: %v terms modulo %d", b.isa, n, q)
			}
		}
	}
}
