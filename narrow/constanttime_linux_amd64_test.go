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
	secrets[1][0], secrets[1][n] = q-1, q-1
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

func TestPureGoIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	defer func(old isa.Set) { active = old }(active)
	active = isa.Generic
	traceElements[uint16](t, 40961, 1)
	if !testing.Short() {
		traceElements[uint32](t, babyBear, 1)
		tracePureGo(t, func(p *Plan[uint16], z, x, y []uint16) { p.Convolve(z, x, y) }, 2)
		tracePureGo(t, func(p *Plan[uint32], z, x, y []uint32) { p.MulAdd(z, x, y) }, 4)
	}
}

// tracePureGo adds a product of one leaf. The prime's exponentiation is short.
func tracePureGo[T Word](t *testing.T, product func(p *Plan[T], z, x, y []T), leaf int) {
	m := must(NewModulus[T](17))
	whole, oneLeaf := must(NewCyclic(m, 8, WithShift(3))), must(NewCyclic(m, leaf, WithLeaves(leaf)))
	wantSameTraces(t, m.Value(), 8, func(z, x, y []T) {
		product(oneLeaf, z[:leaf], x[:leaf], y[:leaf])
		m.Inverse(z[:2], x[:2])
		whole.Forward(z, x)
		whole.Inverse(z, y)
	})
}

// The audit of the assembly covers every vector kernel. This adds the Go code around them.
func TestMLKEMIsConstantTime(t *testing.T) {
	if testing.Short() || active == isa.Generic {
		t.Skip("a long trace, for the vector kernels")
	}
	leak.NeedPtrace(t)
	p := must(NewNegacyclic(must(NewModulus[uint16](3329)), 256, WithLeaves(2)))
	wantSameTraces(t, 3329, 256, func(z, x, y []uint16) {
		p.MulAdd(z, x, y)
		p.Forward(z, x)
		p.Inverse(z, y)
	})
}
