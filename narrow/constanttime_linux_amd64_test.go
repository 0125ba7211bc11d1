//go:build !race && !nttcheck

package narrow

import (
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/leak"
	"github.com/ntt/ntt/internal/testkit"
)

// A single step takes microseconds, so the operands are the shortest that reach the code.

// wantSameTraces compares f on zeros with f on random residues, among which is the largest.
func wantSameTraces[T Word](t *testing.T, q T, n int, f func(z, x, y []T)) {
	t.Helper()
	secrets := [2][]T{make([]T, 3*n), convert[T](testkit.RandomWords(testkit.NewRandom(), 3*n, uint64(q)))}
	secrets[1][0], secrets[1][n], secrets[1][2*n] = q-1, q-1, q-1
	a := make([]T, 3*n)
	if err := leak.Compare(2, func(i int) { copy(a, secrets[i]) }, func() { f(a[:n], a[n:2*n], a[2*n:]) }); err != nil {
		t.Errorf("q = %d, n = %d: %v", q, n, err)
	}
}

func traceElements[T Word](t *testing.T, q T, n int) {
	m := must(NewModulus(q))
	wantSameTraces(t, q, n, func(z, x, y []T) {
		m.MulAdd(z, x, y)
		m.Add(z, x, y)
		m.Sub(z, x, y)
		m.Neg(z, x)
		m.Scale(z, x, y[0])
		m.Reduce(z, x)
		m.MulMontgomery(z, x, y)
	})
}

func tracePlan[T Word](t *testing.T, q T, n, leaf int) {
	p := must(NewNegacyclic(must(NewModulus(q)), n, WithLeaves(leaf), WithShift(3)))
	wantSameTraces(t, q, n, func(z, x, y []T) {
		p.MulAdd(z, x, y)
		p.Forward(z, x)
		p.Inverse(z, y)
	})
}

func traceTheRest[T Word](t *testing.T, q T) {
	m := must(NewModulus(q))
	p := must(NewCyclic(m, 4, WithLeaves(2)))
	wantSameTraces(t, q, 4, func(z, x, y []T) {
		m.Inverse(z[:3], x[:3])
		p.Convolve(z, x, y)
		BitReverse(z)
	})
}

func TestPureGoIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	defer func(old isa.Set) { active = old }(active)
	active = isa.Generic
	traceElements[uint16](t, 40961, 2)
	if testing.Short() {
		return
	}
	traceElements[uint32](t, babyBear, 2)
	tracePlan[uint16](t, 40961, 8, 1)
	tracePlan[uint32](t, babyBear, 8, 1)
	tracePlan[uint16](t, 40961, 4, 4)
	tracePlan[uint32](t, babyBear, 4, 4)
	traceTheRest[uint16](t, 40961)
	traceTheRest[uint32](t, babyBear)
}

// The audit of the assembly covers every vector kernel. This adds the Go code around them.
func TestStandardsAreConstantTime(t *testing.T) {
	if testing.Short() || active == isa.Generic {
		t.Skip("long traces, for the vector kernels")
	}
	leak.NeedPtrace(t)
	traceElements[uint16](t, 3329, 64)
	tracePlan[uint16](t, 3329, 256, 2)
	tracePlan[uint32](t, 8380417, 256, 1)
}
