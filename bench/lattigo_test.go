package main

// These tests, and those in hexl_test.go, back docs/lattigo-hexl.md.

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/rns"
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
		wantSameBits(t, j, j.elementPairings())
		wantSameBits(t, j, []pairing{
			{"Forward", func(z []uint64) { p.Forward(z, x) }, func(z []uint64) { s.NTT(x, z) }},
			{"Inverse", func(z []uint64) { p.Inverse(z, x) }, func(z []uint64) { s.INTT(x, z) }},
			{"Neg", func(z []uint64) { m.Neg(z, x) }, func(z []uint64) { s.Neg(x, z); s.Reduce(z, z) }},
			{"Automorphism", func(z []uint64) { p.Automorphism(z, x, 25) }, func(z []uint64) {
				index, err := ring.AutomorphismNTTIndex(len(x), s.NthRoot, 25)
				must(err)
				for i, from := range index {
					z[i] = x[from]
				}
			}},
			{"Inverse after MulCoeffsMontgomeryLazy", func(z []uint64) { s.MulCoeffsMontgomeryLazy(x, y, z); p.Inverse(z, z) },
				func(z []uint64) { s.MulCoeffsMontgomery(x, y, z); s.INTT(z, z) }},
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

// A polynomial may have more rows than the level of the ring that works on it.
func TestLattigoRecipesAtEveryLevel(t *testing.T) {
	const n = 64
	primes, err := ntt.FindPrimes(55, 2*n, 5)
	if err != nil {
		t.Fatal(err)
	}
	top, err := ring.NewRing(n, primes)
	if err != nil {
		t.Fatal(err)
	}
	for level := range primes {
		for polyLevel := level; polyLevel < len(primes); polyLevel++ {
			t.Run(fmt.Sprintf("ring=%d/poly=%d", level, polyLevel), func(t *testing.T) {
				checkRecipes(t, top.AtLevel(level), top.AtLevel(polyLevel))
			})
		}
	}
}

// checkRecipes has r work on polynomials from the ring home.
func checkRecipes(t *testing.T, r, home *ring.Ring) {
	plans, err := newPlans(r)
	if err != nil {
		t.Fatal(err)
	}
	basis, err := newBasis(r)
	if err != nil {
		t.Fatal(err)
	}
	x := make([]*big.Int, r.N())
	for i := range x {
		if x[i] = asInt(randomLimbs(1+i%7, uint64(i))); i%2 == 1 {
			x[i].Neg(x[i])
		}
	}
	ours, theirs := home.NewPoly(), home.NewPoly()
	splitPoly(r, basis, ours, x)
	r.SetCoefficientsBigint(x, theirs)
	if !ours.Equal(&theirs) {
		t.Error("splitPoly differs from SetCoefficientsBigint")
	}

	full := home.NewPoly()
	home.SetCoefficientsBigint(x, full)
	forwardPoly(r, plans, ours, full)
	r.NTT(full, theirs)
	if !ours.Equal(&theirs) {
		t.Error("forwardPoly differs from NTT")
	}

	got := make([]*big.Int, r.N())
	reconstructPoly(r, basis, got, full)
	r.PolyToBigint(full, 1, x)
	if !slices.EqualFunc(got, x, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		t.Error("reconstructPoly differs from PolyToBigint")
	}
}

func orPanic[T any](x T, err error) T {
	must(err)
	return x
}

func TestRNSHasLattigosBits(t *testing.T) {
	const n = 64
	topQ := orPanic(ring.NewRing(n, slices.Concat(orPanic(ntt.FindPrimes(55, 2*n, 1)), orPanic(ntt.FindPrimes(45, 2*n, 3)))))
	topP := orPanic(ring.NewRing(n, orPanic(ntt.FindPrimes(61, 2*n, 3))))
	plansQ, plansP, theirs := orPanic(newPlans(topQ)), orPanic(newPlans(topP)), ring.NewBasisExtender(topQ, topP)
	random := func(r *ring.Ring) ring.Poly {
		x := r.NewPoly()
		for i := range x.Coeffs {
			x.Coeffs[i] = randomResidues(n, r.SubRings[i].Modulus, uint64(i))
		}
		return x
	}
	for levelQ := 1; levelQ <= topQ.Level(); levelQ++ {
		for levelP := range topP.Level() + 1 {
			q, p, lower := topQ.AtLevel(levelQ), topP.AtLevel(levelP), topQ.AtLevel(levelQ-1)
			primesQ, primesP := q.ModuliChain()[:levelQ+1], p.ModuliChain()[:levelP+1]
			xQ, xP := random(q), random(p)
			up, down := orPanic(rns.NewExtender(primesQ, primesP)), orPanic(rns.NewDivider(primesQ, primesP))
			rescale := orPanic(rns.NewDivider(primesQ[:levelQ], primesQ[levelQ:]))
			for _, c := range []struct {
				name         string
				result       *ring.Ring
				ours, theirs func(z ring.Poly)
			}{
				{"ModUpQtoP", p, func(z ring.Poly) { up.Extend(z.Coeffs, xQ.Coeffs) },
					func(z ring.Poly) { theirs.ModUpQtoP(levelQ, levelP, xQ, z); p.Reduce(z, z) }},
				{"ModDownQPtoQ", q, func(z ring.Poly) { down.Divide(z.Coeffs, slices.Concat(xQ.Coeffs, xP.Coeffs)) },
					func(z ring.Poly) { theirs.ModDownQPtoQ(levelQ, levelP, xQ, xP, z) }},
				{"ModDownQPtoQNTT", q, func(z ring.Poly) { orPanic(newModDown(q, p, plansQ, plansP))(z, xQ, xP) },
					func(z ring.Poly) { theirs.ModDownQPtoQNTT(levelQ, levelP, xQ, xP, z) }},
				{"DivRoundByLastModulus", lower, func(z ring.Poly) { rescale.Divide(z.Coeffs, xQ.Coeffs) },
					func(z ring.Poly) { q.DivRoundByLastModulus(xQ, z) }},
				{"DivRoundByLastModulusNTT", lower, func(z ring.Poly) { rescale.DivideTransformed(z.Coeffs, xQ.Coeffs, plansQ[:levelQ+1]) },
					func(z ring.Poly) { q.DivRoundByLastModulusNTT(xQ, z) }},
			} {
				got, want := c.result.NewPoly(), c.result.NewPoly()
				c.ours(got)
				if c.theirs(want); !got.Equal(&want) {
					t.Errorf("%s differs at levels %d and %d", c.name, levelQ, levelP)
				}
			}
		}
	}
}

func TestLattigoPageQuotesTheRecipes(t *testing.T) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(data), "\r", "")
	}
	source := read("example_lattigo_test.go")
	blocks := strings.Split(read("../docs/lattigo-hexl.md"), "```go\n")[1:]
	if len(blocks) == 0 {
		t.Error("the page has no recipes")
	}
	for _, block := range blocks {
		if code, _, _ := strings.Cut(block, "```"); !strings.Contains(source, code) {
			t.Errorf("this is not among the examples:\n%s", code)
		}
	}
}
