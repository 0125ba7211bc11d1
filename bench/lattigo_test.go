package main

// These tests, and those in hexl_test.go, back docs/lattigo-hexl.md.

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/ntt/ntt"
	"github.com/tuneinsight/lattigo/v6/ring"
)

// forEachRing runs check for primes of every size from 20 bits to Lattigo's
// largest, on random inputs and on the extremes.
func forEachRing(t *testing.T, check func(t *testing.T, j ringJob)) {
	for bits := 20; bits <= lattigoMaxBits; bits++ {
		sizes := []int{16, 32, 128, 1024}
		if bits == 30 || bits == 49 || bits == 50 || bits >= 60 {
			sizes = append(sizes, 1<<13, 1<<16)
		}
		for _, n := range sizes {
			t.Run(fmt.Sprintf("bits=%d/n=%d", bits, n), func(t *testing.T) {
				j, err := newRingJob(n, bits)
				if err != nil {
					t.Fatal(err)
				}
				j.x[1], j.y[2] = 0, 0
				check(t, j)
				j.x = slices.Repeat([]uint64{j.modulus.Value() - 1}, n)
				j.y = j.x
				check(t, j)
			})
		}
	}
}

// A pairing is one of our operations and a peer's, each setting or updating z.
type pairing struct {
	name         string
	ours, theirs func(z []uint64)
}

func wantSameBits(t *testing.T, j ringJob, pairings []pairing) {
	t.Helper()
	for _, p := range pairings {
		got, want := slices.Clone(j.y), slices.Clone(j.y)
		p.ours(got)
		p.theirs(want)
		for i := range got {
			if got[i] != want[i] {
				t.Errorf("%s modulo %d: element %d is %d, the peer's is %d", p.name, j.modulus.Value(), i, got[i], want[i])
				break
			}
		}
	}
}

func TestSameBitsAsLattigo(t *testing.T) {
	forEachRing(t, func(t *testing.T, j ringJob) {
		p, m, s, x, y := j.plan, j.modulus, j.lattigo, j.x, j.y
		words, c := randomLimbs(len(x), 3), y[0]
		wantSameBits(t, j, []pairing{
			{"Forward", func(z []uint64) { p.Forward(z, x) }, func(z []uint64) { s.NTT(x, z) }},
			{"Inverse", func(z []uint64) { p.Inverse(z, x) }, func(z []uint64) { s.INTT(x, z) }},
			{"Add", func(z []uint64) { m.Add(z, x, y) }, func(z []uint64) { s.Add(x, y, z) }},
			{"Sub", func(z []uint64) { m.Sub(z, x, y) }, func(z []uint64) { s.Sub(x, y, z) }},
			{"Neg", func(z []uint64) { m.Neg(z, x) }, func(z []uint64) { s.Neg(x, z); s.Reduce(z, z) }},
			{"Mul", func(z []uint64) { m.Mul(z, x, y) }, func(z []uint64) { s.MulCoeffsBarrett(x, y, z) }},
			{"MulAdd", func(z []uint64) { m.MulAdd(z, x, y) }, func(z []uint64) { s.MulCoeffsBarrettThenAdd(x, y, z) }},
			{"Reduce", func(z []uint64) { m.Reduce(z, words) }, func(z []uint64) { s.Reduce(words, z) }},
			{"ToMontgomery", func(z []uint64) { m.ToMontgomery(z, x) }, func(z []uint64) { s.MForm(x, z) }},
			{"FromMontgomery", func(z []uint64) { m.FromMontgomery(z, x) }, func(z []uint64) { s.IMForm(x, z) }},
			{"MulMontgomery", func(z []uint64) { m.MulMontgomery(z, x, y) }, func(z []uint64) { s.MulCoeffsMontgomery(x, y, z) }},
			{"Scale", func(z []uint64) { m.Scale(z, x, c) }, func(z []uint64) {
				s.MulScalarMontgomery(x, ring.MForm(c, s.Modulus, s.BRedConstant), z)
			}},
			{"Reduce after NTTLazy", func(z []uint64) { s.NTTLazy(x, z); m.Reduce(z, z) }, func(z []uint64) { s.NTT(x, z) }},
			{"Convolve with the default root", func(z []uint64) { defaultPlan(t, j).Convolve(z, x, y) }, func(z []uint64) {
				s.NTT(x, z)
				w := slices.Clone(y)
				s.NTT(w, w)
				s.MulCoeffsBarrett(z, w, z)
				s.INTT(z, z)
			}},
		})
	})
}

func defaultPlan(t *testing.T, j ringJob) *ntt.Plan {
	p, err := ntt.NewNegacyclic(j.modulus, len(j.x))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestWhereLattigoDiffers(t *testing.T) {
	j, err := newRingJob(1024, 60)
	if err != nil {
		t.Fatal(err)
	}
	if root := defaultPlan(t, j).Root(); root >= lattigoRoot(j.lattigo) {
		t.Errorf("the default root %d is not below Lattigo's, %d", root, lattigoRoot(j.lattigo))
	}
	z := make([]uint64, 1024)
	if j.lattigo.Neg(z, z); z[0] != j.modulus.Value() {
		t.Errorf("Lattigo negates 0 to %d, not to q", z[0])
	}
}

func TestBasisMatchesLattigo(t *testing.T) {
	const n = 64
	primes, err := ntt.FindPrimes(55, 2*n, 5)
	if err != nil {
		t.Fatal(err)
	}
	r, err := ring.NewRing(n, primes)
	if err != nil {
		t.Fatal(err)
	}
	basis, err := ntt.NewBasis(r.ModuliChain())
	if err != nil {
		t.Fatal(err)
	}
	x := make([]*big.Int, n)
	for i := range x {
		if x[i] = asInt(randomLimbs(1+i%7, uint64(i))); i%2 == 1 {
			x[i].Neg(x[i])
		}
	}
	ours, theirs := r.NewPoly(), r.NewPoly()
	basis.Split(ours.Coeffs, x)
	r.SetCoefficientsBigint(x, theirs)
	if !ours.Equal(&theirs) {
		t.Error("Split differs from SetCoefficientsBigint")
	}
	got := make([]*big.Int, n)
	basis.Reconstruct(got, theirs.Coeffs)
	r.PolyToBigint(theirs, 1, x)
	if !slices.EqualFunc(got, x, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		t.Error("Reconstruct differs from PolyToBigint")
	}
}

func Example_lattigo() {
	r, err := ring.NewRing(1024, []uint64{0x1fffffffffe00001, 0x3ee0001})
	if err != nil {
		panic(err)
	}
	poly, want := r.NewPoly(), r.NewPoly()
	r.AddScalar(poly, 7, poly)
	r.NTT(poly, want)

	for i, s := range r.SubRings {
		m, err := ntt.NewModulus(s.Modulus)
		if err != nil {
			panic(err)
		}
		root := ring.ModExp(s.PrimitiveRoot, (s.Modulus-1)/s.NthRoot, s.Modulus)
		plan, err := ntt.NewNegacyclic(m, s.N, ntt.WithRoot(root))
		if err != nil {
			panic(err)
		}
		plan.Forward(poly.Coeffs[i], poly.Coeffs[i])
	}
	fmt.Println(poly.Equal(&want))
	// Output: true
}
