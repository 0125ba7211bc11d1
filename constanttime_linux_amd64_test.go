//go:build !race

package ntt

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/leak"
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
	r := newRandom()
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
		s.z[0], s.x[0], s.y[0], s.words[0], s.factor = q-1, q-1, q-1, allOnes, q-1
	}
	if err := leak.Compare(2, load, func() { f(s) }); err != nil {
		t.Errorf("q = %d, n = %d: %v", q, n, err)
	}
}

// forEachTable runs f once for each table that some back end lists, with a prime
// that the table accepts. f may change the active back end.
func forEachTable(t *testing.T, list func(*backend) []*kernels, f func(t *testing.T, k *kernels, q uint64)) {
	defer func(b *backend) { active = b }(active)
	primes := []uint64{primeFrom(1<<62, 0, 1<<12), Primes()[0], primeFrom(1<<50, 0, 1<<12), primeFrom(floatLimit, 0, 1<<12), 12289}
	seen := map[*kernels]bool{}
	for _, b := range short(backends[:1], backends) {
		for _, k := range list(b) {
			if seen[k] {
				continue
			}
			seen[k] = true
			t.Run(b.name+"/"+k.name, func(t *testing.T) { f(t, k, primes[slices.IndexFunc(primes, k.accepts)]) })
		}
	}
}

func TestElementwiseIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	elements := func(b *backend) []*kernels { return append([]*kernels{genericKernels}, b.elements...) }
	forEachTable(t, elements, func(t *testing.T, k *kernels, q uint64) {
		active = &backend{elements: []*kernels{k}}
		m, err := NewModulus(q)
		if err != nil {
			t.Fatal(err)
		}
		wantSameTraces(t, q, max(k.step+1, 4), func(s *secretOperands) {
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

func tracedPlan(t *testing.T, q uint64, n int, want *kernels) *Plan {
	t.Helper()
	m, err := NewModulus(q)
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewNegacyclic(m, n)
	if err != nil {
		t.Fatal(err)
	}
	if p.field.kernels != want {
		t.Fatalf("q = %d, n = %d: the plan does not use the kernels to be traced", q, n)
	}
	return p
}

func traceTransforms(t *testing.T, q uint64, n int, want *kernels) {
	t.Helper()
	p := tracedPlan(t, q, n, want)
	wantSameTraces(t, q, n, func(s *secretOperands) {
		p.Forward(s.z, s.x)
		p.Inverse(s.z, s.y)
	})
}

func TestTransformsAreConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	forEachTable(t, func(b *backend) []*kernels { return b.plans }, func(t *testing.T, k *kernels, q uint64) {
		active = &backend{plans: []*kernels{k}}
		n := max(4*k.tail, k.grain)
		if k == genericKernels {
			n *= 2 // for the radix-2 passes
		}
		traceTransforms(t, q, n, k)
	})
}

func TestDriverIsConstantTime(t *testing.T) {
	if testing.Short() {
		t.Skip("the longest trace")
	}
	leak.NeedPtrace(t)
	defer func(b *backend, old blocking) { active, tuning = b, old }(active, tuning)
	active, tuning.leafWords = genericBackend, 8
	traceTransforms(t, Primes()[0], 64, genericKernels)
}

// Convolve adds the same to the transforms of every table, so it is traced with
// the plain ones, which serve tiny plans and primes above 2^62.
func TestConvolveIsConstantTime(t *testing.T) {
	leak.NeedPtrace(t)
	const goldilocks = 1<<64 - 1<<32 + 1
	p := tracedPlan(t, goldilocks, 4, plainKernels)
	wantSameTraces(t, goldilocks, 4, func(s *secretOperands) {
		p.Convolve(s.z, s.x, s.y)
		p.Convolve(s.z, s.x, s.x)
	})
}
