package narrow

import (
	"slices"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

const babyBear = 15<<27 + 1

func TestPlansEqualTheRoots(t *testing.T) {
	onEveryBackend(t, func(t *testing.T) {
		for _, q := range []uint16{3, 7681, 12289, 40961} {
			for n := 1; n <= testkit.Short(256, 1<<13); n *= testkit.Short(16, 2) {
				comparePlans(t, q, n)
			}
		}
		for _, q := range []uint32{8380417, 998244353, babyBear, 1<<32 - 1<<20 + 1} {
			for n := 1; n <= testkit.Short(256, 1<<11); n *= testkit.Short(16, 2) {
				comparePlans(t, q, n)
			}
		}
	})
	if !testing.Short() {
		comparePlans[uint32](t, babyBear, 1<<18, WithWorkers(2))
	}
}

func comparePlans[T Word](t *testing.T, q T, n int, opts ...Option) {
	m, wideM, r := must(NewModulus(q)), must(ntt.NewModulus(uint64(q))), testkit.NewRandom()
	x, y := testkit.RandomWords(r, n, uint64(q)), testkit.RandomWords(r, n, uint64(q))
	compare := func(p *Plan[T], err error, wide *ntt.Plan, wideErr error) {
		if (err == nil) != (wideErr == nil) {
			t.Fatalf("q = %d, n = %d: the error is %v, and package ntt's %v", q, n, err, wideErr)
		} else if err != nil {
			return
		}
		if uint64(p.Root()) != wide.Root() || p.Len() != n || p.Modulus() != m {
			t.Fatalf("q = %d, n = %d: Root is %d, want %d; Len is %d", q, n, p.Root(), wide.Root(), p.Len())
		}
		z, want := make([]T, n), make([]uint64, n)
		p.Forward(z, convert[T](x))
		wide.Forward(want, x)
		wantWords(t, z, want, "Forward, q = %d", q)
		p.Inverse(z, convert[T](y))
		wide.Inverse(want, y)
		wantWords(t, z, want, "Inverse, q = %d", q)
		p.Convolve(z, convert[T](x), z)
		wide.Convolve(want, x, want)
		wantWords(t, z, want, "Convolve, q = %d", q)
		p.Convolve(z, z, z)
		wide.Convolve(want, want, want)
		BitReverse(z)
		ntt.BitReverse(want)
		wantWords(t, z, want, "a square in reversed order, q = %d", q)
	}
	p, err := NewCyclic(m, n, opts...)
	wide, wideErr := ntt.NewCyclic(wideM, n)
	compare(p, err, wide, wideErr)
	p, err = NewNegacyclic(m, n, opts...)
	wide, wideErr = ntt.NewNegacyclic(wideM, n)
	compare(p, err, wide, wideErr)
}

func TestShiftsAndLeaves(t *testing.T) {
	onEveryBackend(t, func(t *testing.T) {
		for _, d := range []int{1, 2, 8, 256}[:testkit.Short(3, 4)] {
			checkShiftAndLeaves[uint16](t, 7681, 256, d, 7680)
			checkShiftAndLeaves[uint32](t, babyBear, 256, d, 31)
		}
	})
	if !testing.Short() {
		checkShiftAndLeaves[uint32](t, babyBear, 1<<19, 1, 31)
		checkShiftAndLeaves[uint16](t, 12289, 1<<15, 16, 11)
	}
}

// checkShiftAndLeaves scales coefficient i by s^i. The coefficients in each class modulo
// d then have a plain transform of their own.
func checkShiftAndLeaves[T Word](t *testing.T, q T, n, d int, s uint64) {
	m, wideM, prime := must(NewModulus(q)), must(ntt.NewModulus(uint64(q))), uint64(q)
	x := testkit.RandomWords(testkit.NewRandom(), n, prime)
	check := func(p *Plan[T], wide *ntt.Plan, wrap uint64) {
		want, class, step := make([]uint64, n), make([]uint64, n/d), modular.Pow(s, uint64(d), prime)
		for k := range d {
			for i, power := 0, uint64(1); i < n/d; i, power = i+1, power*step%prime {
				class[i] = x[d*i+k] * power % prime
			}
			wide.Forward(class, class)
			for i, value := range class {
				want[d*i+k] = value
			}
		}
		z := convert[T](x)
		p.Forward(z, z)
		wantWords(t, z, want, "Forward, q = %d, d = %d", q, d)
		p.Inverse(z, z)
		wantWords(t, z, x, "Inverse, q = %d, d = %d", q, d)

		timesX := make([]T, n)
		timesX[1] = 1
		p.Convolve(z, z, timesX)
		wrapped := x[n-1] * wrap % prime * modular.Pow(s, uint64(n), prime) % prime
		wantWords(t, z, slices.Concat([]uint64{wrapped}, x[:n-1]), "the product with X, q = %d, d = %d", q, d)
	}
	check(must(NewCyclic(m, n, WithLeaves(d), WithShift(s))), must(ntt.NewCyclic(wideM, n/d)), 1)
	check(must(NewNegacyclic(m, n, WithLeaves(d), nil, WithShift(s))), must(ntt.NewNegacyclic(wideM, n/d)), prime-1)
}

func TestCallsDoNotAllocate(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("pools drop their buffers under the race detector")
	}
	m := must(NewModulus[uint32](babyBear))
	for _, c := range [][2]int{{256, 1}, {256, 2}, {1024, 4}, {1 << 20, 2}}[:testkit.Short(3, 4)] {
		p, z, x := must(NewCyclic(m, c[0], WithLeaves(c[1]), WithShift(31))), make([]uint32, c[0]), make([]uint32, c[0])
		if n := testing.AllocsPerRun(5, func() { p.Convolve(z, z, x); p.MulAdd(z, x, x); m.Inverse(z, x); m.Scale(z, x, 2); BitReverse(z) }); n != 0 {
			t.Errorf("n = %d, d = %d: %v allocations", c[0], c[1], n)
		}
	}
}
