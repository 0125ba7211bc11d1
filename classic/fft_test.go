package classic

import (
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func randomSignal(n int) []complex128 {
	rng := rand.New(rand.NewPCG(uint64(n), 0))
	x := make([]complex128, n)
	for i := range x {
		x[i] = complex(rng.Float64()-0.5, rng.Float64()-0.5)
	}
	return x
}

func checkClose(t *testing.T, what string, got, want []complex128) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-11 }) {
		t.Errorf("%s of length %d = %v, want %v", what, len(want), got, want)
	}
}

func TestDFT(t *testing.T) {
	checkClose(t, "DFT", DFT([]complex128{1, 2, 3, 4}), []complex128{10, -2 + 2i, -2, -2 - 2i})
	const halfRoot3 = 0.8660254037844386
	checkClose(t, "DFT", DFT([]complex128{0, 1, 0}), []complex128{1, -0.5 - halfRoot3*1i, -0.5 + halfRoot3*1i})
	for n := range 20 {
		x := randomSignal(n)
		checkClose(t, "InverseDFT", InverseDFT(DFT(x)), x)
	}
}

func TestFFTMatchesDefinitions(t *testing.T) {
	for n := 1; n <= 256; n *= 2 {
		xy := randomSignal(2 * n)
		x, y := xy[:n], xy[n:]
		forward, inverse := slices.Clone(x), slices.Clone(x)
		FFT(forward)
		InverseFFT(inverse)
		checkClose(t, "FFT", forward, DFT(x))
		checkClose(t, "InverseFFT", inverse, InverseDFT(x))

		got, want := Convolve(x, y), make([]complex128, n)
		for i := range x {
			for j := range y {
				want[(i+j)%n] += x[i] * y[j]
			}
		}
		checkClose(t, "Convolve", got, want)
	}
}

func TestFFTPanicsOnBadLengths(t *testing.T) {
	x := randomSignal(6)
	before := slices.Clone(x)
	for name, call := range map[string]func(){
		"empty":      func() { FFT(nil) },
		"FFT":        func() { FFT(x) },
		"InverseFFT": func() { InverseFFT(x) },
		"Convolve":   func() { Convolve(x, x) },
		"unequal":    func() { Convolve(x[:2], x[:4]) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if r := fmt.Sprint(recover()); !strings.HasPrefix(r, "classic:") || !slices.Equal(x, before) {
					t.Errorf("panic %q, x = %v", r, x)
				}
			}()
			call()
		})
	}
}

func TestTwiddleError(t *testing.T) { checkTwiddleError(t, 1<<15) }

// The reference roots are 128-bit powers of one that comes from halving a right
// angle again and again.
func checkTwiddleError(t *testing.T, longest int) {
	float := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(128) }
	mul := func(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
	gap := func(a *big.Float, b float64) float64 {
		d, _ := new(big.Float).Sub(a, float(b)).Float64()
		return d
	}
	cos, sin := float(0), float(-1)
	for n := 4; n <= longest; n *= 2 {
		re, im := float(1), float(0)
		for k, w := range twiddles(n) {
			if e := cmplx.Abs(complex(gap(re, real(w)), gap(im, imag(w)))); e > twiddleError {
				t.Fatalf("twiddle %d of %d is off by %.2f u", k, n, e/roundoff)
			}
			re, im = new(big.Float).Sub(mul(re, cos), mul(im, sin)), new(big.Float).Add(mul(re, sin), mul(im, cos))
		}
		cos.Sqrt(mul(cos.Add(cos, float(1)), float(0.5)))
		sin.Quo(sin, mul(cos, float(2)))
	}
}
