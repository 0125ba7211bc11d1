package lanes

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// leafRoot returns the constant of the i-th leaf's modulus.
func (s Shape) leafRoot(i int, q uint64) uint64 {
	exponent := bits.Reverse64(uint64(i)) >> (64 - words.Log2(s.Len/s.Leaf))
	return s.First * modular.Pow(s.Root, exponent, q) % q
}

// remainderOf divides x by X^d - root.
func remainderOf[T Word](x []T, d int, root, q uint64) []T {
	z := make([]T, d)
	for i, c := range slices.Backward(x) {
		z[i&(d-1)] = T((uint64(z[i&(d-1)])*root + uint64(c)) % q)
	}
	return z
}

func schoolbook[T Word](x, y []T, q uint64) []T {
	z := make([]T, len(x)+len(y))
	for i := range x {
		for j := range y {
			z[i+j] = T((uint64(x[i])*uint64(y[j]) + uint64(z[i+j])) % q)
		}
	}
	return z
}

// smallBlocking lets short plans take the paths of long ones.
var smallBlocking = blocking{block: 1 << 10, whole: 1 << 10, stored: 1 << 10, share: 1 << 11}

func TestPlans(t *testing.T) { forBothWords(t, testPlans[uint16], testPlans[uint32]) }

func testPlans[T Word](t *testing.T) {
	for _, k := range allButterflies[T]() {
		t.Run(k.name(), func(t *testing.T) {
			for n := 1; n <= testkit.Short(1<<9, 1<<13); n *= 2 {
				for leaf := 1; leaf <= min(n, testkit.Short(4, 128)); leaf *= 2 {
					tail, ok := k.tailFor(leaf)
					if q := k.largestPrime(n / leaf); ok && tail.Grain <= n && q != 0 && (leaf <= 4 || n <= 1<<10) {
						checkPlan(t, k, q, n, leaf, 1)
					}
				}
			}
		})
	}
}

func TestWorkers(t *testing.T) { forBothWords(t, testWorkers[uint16], testWorkers[uint32]) }

func testWorkers[T Word](t *testing.T) {
	tables := allButterflies[T]()
	for _, k := range tables[testkit.Short(len(tables)-1, 0):] {
		for _, c := range []struct{ n, leaf, workers int }{{1 << 12, 1, 2}, {1 << 13, 2, 0}, {1 << 13, 4, 3}, {1 << 15, 1, 16}}[:testkit.Short(1, 4)] {
			if _, ok := k.tailFor(c.leaf); ok && k.largestPrime(c.n/c.leaf) != 0 {
				checkPlan(t, k, k.largestPrime(c.n/c.leaf), c.n, c.leaf, c.workers)
			}
		}
	}
}

// checkPlan holds some leaves to their definition, and all to the pure-Go kernels with
// whole tables.
func checkPlan[T Word](t *testing.T, k *Butterflies[T], q uint64, n, leaf, workers int) {
	t.Helper()
	r, side := testkit.NewRandom(), guard.Sides[words.Log2(n)%2]
	shape, m, plain := randomShape(r, n, leaf, q), NewModulus(k.ISA, T(q)), NewModulus(isa.Generic, T(q))
	twin := NewPlan(&plain, shape)
	shape.Workers = workers
	p := newPlan(&m, shape, k, smallBlocking)
	want := func(what string, got, want []T) {
		t.Helper()
		wantEqual(t, got, want, "%s, %s, q = %d, %+v", what, k.name(), q, shape)
	}

	x, y := guard.Copy(t, side, operand[T](r, n, q, q)), operand[T](r, n, q, q)
	values, z, other := guard.Copy(t, side, y), guard.Copy(t, side, y), make([]T, n)
	p.Forward(values, x)
	twin.Forward(other, x)
	want("Forward", values, other)
	p.Inverse(z, values)
	want("Inverse", z, x)
	p.Forward(z, z)
	want("Forward in place", z, values)

	p.Mul(z, z, y)
	for _, i := range []int{0, r.IntN(n / leaf), r.IntN(n / leaf), n/leaf - 1} {
		at, root := i*leaf, shape.leafRoot(i, q)
		want("a leaf", values[at:], remainderOf(x, leaf, root, q))
		want("Mul", z[at:], remainderOf(schoolbook(values[at:][:leaf], y[at:][:leaf], q), leaf, root, q))
	}
	plain.Add(other, z, z)
	p.MulAdd(z, y, values)
	want("MulAdd", z, other)
	p.Inverse(values, values)
	want("Inverse in place", values, x)

	for _, y := range [][]T{y, x} {
		twin.Convolve(other, x, y)
		copy(z, y)
		p.Convolve(z, x, z)
		want("Convolve", z, other)
	}
	p.Convolve(values, values, values)
	want("a square", values, other)
}

func TestTablesStaySmall(t *testing.T) {
	const babyBear = 15<<27 + 1
	m := NewModulus[uint32](best, babyBear)
	p := NewPlan(&m, randomShape(testkit.NewRandom(), 1<<24, 2, babyBear))
	if bytes := 4 * (len(p.forward.table) + len(p.inverse.table) + len(p.leafRoots)); bytes > 300<<10 {
		t.Errorf("the tables take %d bytes", bytes)
	}
}

func TestVectorKernelsServeTheStandards(t *testing.T) {
	if best == isa.Generic {
		t.Skip("there are no vector kernels")
	}
	for _, set := range isa.Available()[1:] {
		m16 := NewModulus[uint16](set, 3329)
		if k := NewPlan(&m16, Shape{Len: 256, Leaf: 2, First: 17, Root: 17 * 17}).kernels; k.Bits != 13 {
			t.Errorf("%v: ML-KEM gets %s", set, k.name())
		}
		for q, bits := range map[uint32]int{8380417: 29, 998244353: 30, 15<<27 + 1: 31, 3<<30 + 1: 32} {
			m := NewModulus(set, q)
			if k := NewPlan(&m, randomShape(testkit.NewRandom(), 256, 1, uint64(q))).kernels; k.Bits != bits {
				t.Errorf("%v: %d gets %s, want %d bits", set, q, k.name(), bits)
			}
		}
	}
}
