package classic

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"sort"
	"testing"

	"github.com/ntt/ntt/internal/roundingtest"
)

// longestFor returns the longest balanced operands that get digits this wide.
func longestFor(width int) int {
	return sort.Search(1<<26, func(n int) bool {
		w, _ := digitBits(n+1, n+1)
		return w < width
	})
}

func TestDocumentedDigitBits(t *testing.T) {
	for limbs, want := range map[int]int{1: 21, 1e3: 15, 1e6: 9, 19e6: 7} {
		if got, err := digitBits(limbs, limbs); got != want {
			t.Errorf("digitBits(%d) = %d, %v, want %d", limbs, got, err, want)
		}
	}
}

// All-ones operands have the largest norm, and the longest that each width
// allows come closest to the tolerance.
func TestErrorBoundAtItsWorst(t *testing.T) {
	narrowest := 12
	if testing.Short() {
		narrowest = 15
	}
	checkErrorBound(t, narrowest)
}

func TestErrorBoundUnderDirectedRounding(t *testing.T) {
	roundingtest.Each(t, func(t *testing.T) {
		// One of these sums rounds by almost a whole unit in the last place.
		for _, small := range []float64{0x1p-80, 0x1p-52 - 0x1p-80} {
			if e := math.Abs(float64(1+small) - 1 - small); e > roundoff {
				t.Errorf("1 + %g is off by %g, more than the roundoff", small, e)
			}
		}
		checkTwiddleError(t, 1<<10)
		checkErrorBound(t, 17)
	})
}

func checkErrorBound(t *testing.T, narrowest int) {
	for width := 21; width >= narrowest; width-- {
		n := longestFor(width)
		x, z := ones(n), make([]uint64, 2*n)
		if err := MulFFT(z, x, x); err != nil || toBig(z).Cmp(new(big.Int).Mul(toBig(x), toBig(x))) != 0 {
			t.Fatalf("wrong square of %d limbs (error: %v)", n, err)
		}
		worst := 0.0
		for _, c := range convolveDigits(x, x, width) {
			worst = max(worst, cmplx.Abs(c-complex(math.Round(real(c)), 0)))
		}
		if bound := errorBound(n, n, width); worst > bound || bound >= 0.5 {
			t.Errorf("%d limbs in %d-bit digits: error %g, bound %g", n, width, worst, bound)
		}
	}
}

func TestMulFFTRefusesWhatTheBoundCannotCover(t *testing.T) {
	n := longestFor(minDigitBits) + 1
	if n > 20e6 {
		t.Fatalf("%d limbs are accepted", n-1)
	}
	if testing.Short() {
		t.Skip("reserves much memory")
	}
	z := make([]uint64, 2*n)
	z[0] = 3
	if err := MulFFT(z, z[:n], z[:n]); !errors.Is(err, ErrTooLarge) || z[0] != 3 {
		t.Errorf("z[0] = %d, error %v", z[0], err)
	}
}
