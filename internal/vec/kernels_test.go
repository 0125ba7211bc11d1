package vec

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
)

func TestKernelsAgainstTwins(t *testing.T) { checkTables(arithtest.AtEdges(t)) }

func FuzzKernels(f *testing.F) { arithtest.Fuzz(f, checkTables) }

func checkTables(run arithtest.Runner) {
	var seen []*Kernels
	for _, set := range isa.Runnable() {
		for _, k := range Tables(set) {
			if !slices.Contains(seen, k) {
				seen = append(seen, k)
				run(set.String(), k.Arithmetic, k.AcceptsElements, k.check)
			}
		}
	}
}

// lazyValues returns numbers below the bound of a lazy operand, often next to a multiple of p.
func (k *Kernels) lazyValues(tt arithtest.Source, n int) []uint64 {
	values, top := tt.Residues(n), LazyMultiple(tt.P)-1
	if k.Name == arith.Shoup62.Name {
		top = 3 // smaller moduli never reach this table
	}
	for i := range values {
		values[i] += min(tt.Uint64N(2*top+1), top) * tt.P
	}
	return values
}

// hardWords returns any words, many of them next to a multiple of p or halfway between two.
func hardWords(tt arithtest.Source, n int) []uint64 {
	words := tt.AnyWords(n)
	for i, residue := range tt.Residues(n) {
		if tt.IntN(2) == 0 {
			words[i] += residue - words[i]%tt.P
		}
	}
	return words
}

func (k *Kernels) check(tt arithtest.Source) {
	twin, m := generic, tt.Montgomery
	n := (1 + tt.IntN(5)) * k.Step
	zeros := make([]uint64, n)
	got, fencedX, fencedY := tt.Fenced(zeros), tt.Fenced(zeros), tt.Fenced(zeros)
	binary := func(name string, kernel, twinKernel binaryKernel, x, y []uint64) {
		want := tt.Residues(n)
		kernel(append(got[:0], want...), append(fencedX[:0], x...), append(fencedY[:0], y...), tt.C)
		twinKernel(want, x, y, tt.TwinC)
		tt.Want(name, got, want)
	}
	unary := func(name string, kernel, twinKernel unaryKernel, x []uint64, factor, twinFactor arith.Twiddle) {
		binary(name, func(z, x, _ []uint64, c *arith.Constants) { kernel(z, x, factor, c) },
			func(z, x, _ []uint64, c *arith.Constants) { twinKernel(z, x, twinFactor, c) }, x, x)
	}
	x, y, lazy := tt.Residues(n), tt.Residues(n), k.lazyValues(tt, n)
	none, residue := arith.Twiddle{}, tt.Residues(1)[0]
	factor, twinFactor := k.Encode(m, m.ToForm(residue)), twin.Encode(m, m.ToForm(residue))

	binary("add", k.Add, twin.Add, x, y)
	binary("sub", k.Sub, twin.Sub, x, y)
	binary("mul", k.Mul, twin.Mul, x, y)
	binary("mulAdd", k.MulAdd, twin.MulAdd, x, y)
	binary("mulMontgomery", k.MulMontgomery, twin.MulMontgomery, lazy, y)
	unary("neg", k.Neg, twin.Neg, x, none, none)
	unary("scale", k.Scale, twin.Scale, x, factor, twinFactor)
	unary("reduce", k.reducer(tt.P), twin.Reduce, hardWords(tt, n), arith.Twiddle{1 << 32 % tt.P}, none)
	if tt.P >= 1<<62 {
		return
	}
	binary("mulAddMontgomery", k.MulAddMontgomery, twin.MulAddMontgomery, lazy, y)
	binary("subScale", func(z, x, y []uint64, c *arith.Constants) { k.SubScale(z, x, y, factor, c) },
		func(z, x, y []uint64, c *arith.Constants) { twin.SubScale(z, x, y, twinFactor, c) }, lazy, k.lazyValues(tt, n))
	unary("addScalar", k.AddScalar, twin.AddScalar, lazy, arith.Twiddle{residue}, arith.Twiddle{residue})
	unary("hideZeros", k.HideZeros, twin.HideZeros, x, none, none)
	units := make([]uint64, n)
	twin.HideZeros(units, x, none, tt.TwinC)
	binary("restoreZeros", k.RestoreZeros, twin.RestoreZeros, units, y)

	terms := 2 + tt.IntN(8)
	if terms == 9 && n <= 2*k.Step {
		terms = maxTerms // the same product so often fills the columns to the brim
	}
	fencedLazy, fencedResidues := tt.Fenced(k.lazyValues(tt, n)), tt.Fenced(x)
	sum := func(k *Kernels) binaryKernel {
		return func(z, x, y []uint64, c *arith.Constants) {
			sums := tt.Fenced(testkit.Junk(k.SumWords * n))
			from := tt.Fenced(make([]uint64, len(sums)))
			if terms%2 == 1 {
				k.Start(sums, x, y, c)
				from = sums
			}
			for range terms/2 - 1 {
				k.Accumulate(sums, from, x, y, fencedLazy, fencedResidues, c)
				from = sums
			}
			k.Finish(z, from, x, y, fencedLazy, fencedResidues, c)
		}
	}
	binary("sum", sum(k), sum(twin), lazy, y)
}

// The quotients are largest, or roughest, for the moduli at the ends of a kernel's range.
func TestReduceAtItsLimits(t *testing.T) {
	r := testkit.NewRandom()
	for _, q := range []uint64{3, 1<<12 + 1, 1<<tinyBits - 1, 1<<tinyBits + 1, 1<<20 + 7, 1<<31 + 1, 1<<32 - 1, 1<<32 + 1, 1<<32 + 3, 1<<62 - 1} {
		x, want := testkit.RandomWords(r, 512, 0), make([]uint64, 512)
		for i := range x {
			x[i] = [...]uint64{x[i], ^(x[i] >> 50), x[i] - x[i]%q, x[i] - x[i]%q - 1}[i%4]
			want[i] = x[i] % q
		}
		for _, set := range isa.Runnable() {
			m, z := New(Tables(set), q), make([]uint64, len(x))
			m.Reduce(z, x)
			testkit.WantWords(t, z, want, "%v, modulo %d", set, q)
		}
	}
}

// Tables in integer arithmetics have kernels that estimate quotients in floating point.
func TestEstimatesInEveryRoundingMode(t *testing.T) {
	roundingtest.Each(t, func(t *testing.T) {
		const n, q = 64, 1<<50 - 27
		r := testkit.NewRandom()
		x, y, words := testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, q), testkit.RandomWords(r, n, 0)
		for _, set := range isa.Runnable() {
			m, z := New(Tables(set), q), make([]uint64, n)
			for i := range n {
				// A product that is 1 or -1 leaves a quotient the least room.
				y[i] = modular.Mul(modular.Inverse(x[i], q), [...]uint64{1, q - 1}[i%2], q)
				words[i] -= words[i]%q + uint64(i%2)
			}
			m.Mul(z, x, y)
			testkit.WantWords(t, z, slices.Repeat([]uint64{1, q - 1}, n/2), "%v, Mul", set)
			m.Reduce(z, words)
			testkit.WantWords(t, z, slices.Repeat([]uint64{0, q - 1}, n/2), "%v, Reduce", set)
		}
	})
}

func TestSmallModuliGetVectors(t *testing.T) {
	for _, set := range isa.Runnable()[1:] {
		want := arith.Float50
		if set == isa.AVX512IFMA {
			want = arith.IFMA50
		}
		if k := New(Tables(set), 65537).vector; k.Arithmetic != want || k.ISA != min(set, isa.NEON) {
			t.Errorf("%v runs %s on %v", set, k.Name, k.ISA)
		}
	}
}
