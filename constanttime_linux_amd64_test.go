//go:build !race

package ntt

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/leak"
	"github.com/ntt/ntt/internal/permute"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/vec"
)

// A single step takes microseconds, so each table of kernels is traced once, on
// the shortest operands that reach all of its Go code.

// secretOperands are the slices and the factor that traced calls work on.
type secretOperands struct {
	z, x, y []uint64
	words   []uint64 // not reduced
	factor  uint64
}

// wantSameTraces compares f on zeros with f on random values, among which are
// the largest.
func wantSameTraces(t *testing.T, q uint64, n int, f func(s *secretOperands)) {
	t.Helper()
	s := &secretOperands{z: make([]uint64, n), x: make([]uint64, n), y: make([]uint64, n), words: make([]uint64, n)}
	r := testkit.NewRandom()
	load := func(secret int) {
		if secret == 0 {
			for _, words := range [][]uint64{s.z, s.x, s.y, s.words} {
				clear(words)
			}
			s.factor = 0
			return
		}
		for i := range n {
			s.z[i], s.x[i], s.y[i], s.words[i] = r.Uint64N(q), r.Uint64N(q), r.Uint64N(q), r.Uint64()
		}
		s.z[0], s.x[0], s.y[0], s.words[0], s.factor = q-1, q-1, q-1, testkit.AllOnes, q-1
	}
	if err := leak.Compare(2, load, func() { f(s) }); err != nil {
		t.Errorf("q = %d, n = %d: %v", q, n, err)
	}
}

// tracedPrime returns a prime that an arithmetic accepts.
func tracedPrime(a *arith.Arithmetic) uint64 {
	primes := []uint64{testkit.PrimeFrom(1<<62, 0, 1<<12), Primes()[0], testkit.PrimeFrom(1<<50, 0, 1<<12), testkit.PrimeFrom(arith.FloatLimit, 0, 1<<12), 12289, goldilocks}
	return primes[slices.IndexFunc(primes, a.Accepts)]
}

// tracedSet includes all that is traced.
func tracedSet() isa.Set { return testkit.Short(isa.Generic, slices.Max(isa.Available())) }

func TestElementwiseIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	for _, k := range vec.Tables(tracedSet()) {
		t.Run(k.ISA.String()+"/"+k.Name, func(t *testing.T) {
			m := &Modulus{vec.New([]*vec.Kernels{k}, tracedPrime(k.Arithmetic))}
			wantSameTraces(t, m.Value(), max(k.Step+1, 4), func(s *secretOperands) {
				m.MulAdd(s.z, s.x, s.y)
				m.Add(s.z, s.x, s.y)
				m.Sub(s.z, s.x, s.y)
				m.Neg(s.z, s.x)
				m.Mul(s.z, s.x, s.y)
				m.Scale(s.z, s.x, s.factor)
				m.Reduce(s.z, s.words)
				m.ToMontgomery(s.z, s.x)
				m.FromMontgomery(s.z, s.x)
				m.MulMontgomery(s.z, s.x, s.y)
			})
		})
	}
}

func TestTransformsAreConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	for _, k := range allPlanKernels() {
		n := max(4*k.Tail, k.Grain)
		if k == genericPlans {
			n *= 2 // for the radix-2 passes
		}
		if tracedSet().Includes(k.ISA) {
			t.Run(k.ISA.String()+"/"+k.Name, func(t *testing.T) { traceTransforms(t, k, n, active.blocking.LeafWords) })
		}
	}
}

func TestDriverIsConstantTime(t *testing.T) {
	if testing.Short() {
		t.Skip("the longest trace")
	}
	leak.NeedPtrace(t)
	traceTransforms(t, genericPlans, 64, 8)
}

func traceTransforms(t *testing.T, k *transform.PlanKernels, n, leafWords int) {
	t.Helper()
	q := tracedPrime(k.Arithmetic)
	p := mustPlan(t, q, n, transform.NegacyclicNode)
	p.transform = transform.NewPlan(k, productKernels, p.modulus.vec.Montgomery, transform.Config{
		N: n, Node: transform.NegacyclicNode, Root: p.root, Shift: 1, Workers: 1, Blocking: transform.Blocking{LeafWords: leafWords, TableNodes: n},
	})
	if p.transform.Kernels() != k {
		t.Fatalf("q = %d, n = %d: the plan does not use the kernels to be traced", q, n)
	}
	wantSameTraces(t, q, n, func(s *secretOperands) {
		p.Forward(s.z, s.x)
		p.Inverse(s.z, s.y)
		if slices.ContainsFunc(productKernels, func(table *transform.ProductKernels) bool { return table.Butterflies == k.Butterflies }) {
			p.Convolve(s.z, s.x, s.y)
		}
	})
}

// Without the kernels of products, Convolve adds the same to every transform. That is
// traced with the plain ones, which serve tiny plans and primes above 2^62.
func TestConvolveIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	p := mustPlan(t, goldilocks, 4, transform.NegacyclicNode)
	wantSameTraces(t, goldilocks, 4, func(s *secretOperands) {
		p.Convolve(s.z, s.x, s.y)
		p.Convolve(s.z, s.x, s.x)
	})
}

func TestAutomorphismIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	p := mustPlan(t, 12289, 4, transform.NegacyclicNode)
	wantSameTraces(t, 12289, p.Len(), func(s *secretOperands) { p.Automorphism(s.x, s.x, 5) })
	for _, set := range isa.Available() {
		if k := permute.For(set); k.ISA == set && tracedSet().Includes(set) {
			wantSameTraces(t, 12289, 64, func(s *secretOperands) { k.Automorphism(s.z, s.x, 5, transform.NegacyclicNode) })
		}
	}
}
