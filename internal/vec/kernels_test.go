package vec

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/isa"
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

func (k *Kernels) check(tt arithtest.Source) {
	twin, m := generic, tt.Montgomery
	n := (1 + tt.IntN(5)) * k.Step
	binary := func(name string, kernel, twinKernel binaryKernel) {
		want, x, y := tt.Residues(n), tt.Residues(n), tt.Residues(n)
		got := tt.Fenced(want)
		kernel(got, tt.Fenced(x), tt.Fenced(y), tt.C)
		twinKernel(want, x, y, tt.TwinC)
		tt.Want(name, got, want)
	}
	binary("add", k.Add, twin.Add)
	binary("sub", k.Sub, twin.Sub)
	binary("mul", k.Mul, twin.Mul)
	binary("mulAdd", k.MulAdd, twin.MulAdd)
	binary("mulMontgomery", k.MulMontgomery, twin.MulMontgomery)

	form := m.ToForm(tt.Residues(1)[0])
	unary := func(name string, kernel, twinKernel unaryKernel, x []uint64, factor, twinFactor arith.Twiddle) {
		want := tt.Residues(n)
		got := tt.Fenced(want)
		kernel(got, tt.Fenced(x), factor, tt.C)
		twinKernel(want, x, twinFactor, tt.TwinC)
		tt.Want(name, got, want)
	}
	unary("neg", k.Neg, twin.Neg, tt.Residues(n), arith.Twiddle{}, arith.Twiddle{})
	unary("reduce", k.Reduce, twin.Reduce, tt.AnyWords(n), arith.Twiddle{}, arith.Twiddle{})
	unary("scale", k.Scale, twin.Scale, tt.Residues(n), k.Encode(m, form), twin.Encode(m, form))
}

func TestSmallModuliGetVectors(t *testing.T) {
	for _, set := range isa.Runnable()[1:] {
		if k := New(Tables(set), 65537).vector; k.Arithmetic != arith.Float50 || k.ISA != set && set <= isa.AVX512 {
			t.Errorf("%v runs %s on %v", set, k.Name, k.ISA)
		}
	}
}
