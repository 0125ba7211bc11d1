package cplx

import (
	"math"
	"testing"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/x86"
)

// The analysis must agree with what a count by hand gives, where one is easy.
func TestBoundsAgainstHandCounts(t *testing.T) {
	const twist = 2 + 0.73
	s3 := math.Sqrt(3) / 2
	for _, c := range []struct {
		radix            int
		forward, inverse float64 // zero if there is no count
	}{
		{2, twist + 1, twist + 1},
		{4, twist + 2, twist + 2},
		// Three layers, and on the way through √½ a sum and the constant's error.
		{8, twist + 3 + 1 + 0.5*math.Sqrt2, twist + 3 + 1 + 0.5*math.Sqrt2},
		// The cosine and the sine each have a rounding before, one after, and their own.
		{3, 0, twist + (0.5 + 0.5 + 0.5) + (s3 + s3 + 0.5) + 1},
	} {
		u := x86.AVX512(x86.NewFile())
		u.Function().Define(u, "kernel", "a []uint64", func() {
			at := ir.At(u.Function().Param("a"))
			x, w := make([]Number, c.radix), make([]Twiddle, c.radix-1)
			for i := range x {
				x[i] = Number{u.Load(at.Words(i)), u.Load(at.Words(i + 8))}
			}
			for i := range w {
				w[i].Number = x[0]
			}
			_, forward := Forward(u, x, w)
			_, inverse := Inverse(u, x, w)
			for _, pair := range [][2]float64{{forward, c.forward}, {inverse, c.inverse}} {
				if got, want := pair[0], pair[1]; want > 0 && (got < want || got > want+0.05) {
					t.Errorf("radix %d: a bound of %v, want just above %v", c.radix, got, want)
				}
			}
		})
	}
}

func TestConstantsAreRoundedToNearest(t *testing.T) {
	for want, got := range map[constant]constant{
		math.Sqrt2 / 2: cosine(1, 8), -0.5: cosine(1, 3), constant(math.Sqrt(3) / 2): cosine(13, 12), (math.Phi - 1) / 2: cosine(4, 5),
		0.62348980185873353052500488400423981063: cosine(1, 7),
	} {
		if got != want {
			t.Errorf("got %x, want %x", got, want)
		}
	}
}
