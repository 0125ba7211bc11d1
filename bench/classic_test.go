package main

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/classic"
	"gonum.org/v1/gonum/dsp/fourier"
)

func TestClassicTransformsMatchGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 3, 4, 7, 8, 60, 64, 512, 1 << 15} {
		x := make([]complex128, n)
		for i := range x {
			x[i] = complex(random.NormFloat64(), random.NormFloat64())
		}
		gonum := fourier.NewCmplxFFT(n)
		forward, backward := gonum.Coefficients(nil, x), gonum.Sequence(nil, x)
		check := func(name string, got, want []complex128, scale int) {
			for i := range want {
				if !(cmplx.Abs(got[i]*complex(float64(scale), 0)-want[i]) < 1e-9) {
					t.Fatalf("%s of %d points: element %d is %v, want %v/%d", name, n, i, got[i], want[i], scale)
				}
			}
		}
		// gonum's inverse leaves out the factor 1/n.
		if n <= 512 {
			check("DFT", classic.DFT(x), forward, 1)
			check("InverseDFT", classic.InverseDFT(x), backward, n)
		}
		if n&(n-1) == 0 {
			a, b := slices.Clone(x), slices.Clone(x)
			classic.FFT(a)
			classic.InverseFFT(b)
			check("FFT", a, forward, 1)
			check("InverseFFT", b, backward, n)
		}
	}
}
