package arith_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/kernel"
	"github.com/ntt/ntt/asm/x86"
)

// A network gets an arithmetic, a twiddle, and a source of elements of any bound.
type network func(a arith.Arithmetic, w arith.Twiddle, elem func(bound float64) arith.Elem)

// generate writes a kernel, and returns the message of its panic, if any.
func generate(arithmetic kernel.Arithmetic, net network) (message any) {
	defer func() { message = recover() }()
	u := x86.AVX512(x86.NewFile())
	u.Function().Define(u, "kernel", "c *constants", func() {
		at := ir.At(u.Function().Param("c"))
		a := arithmetic(u, at)
		net(a, arith.LoadTwiddle(u, a, at), func(bound float64) arith.Elem { return arith.Elem{V: u.Load(at), Bound: bound} })
	})
	return nil
}

// TestOverflowPanics tries both sides of the largest quotients and fractions.
func TestOverflowPanics(t *testing.T) {
	butterfly := func(bound float64) network {
		return func(a arith.Arithmetic, w arith.Twiddle, elem func(float64) arith.Elem) {
			arith.Forward(a, elem(1), elem(bound), w)
		}
	}
	square := func(bound float64) network {
		return func(a arith.Arithmetic, _ arith.Twiddle, elem func(float64) arith.Elem) {
			a.Product(elem(bound), elem(bound))
		}
	}
	dot := func(bound float64) network {
		return func(a arith.Arithmetic, _ arith.Twiddle, elem func(float64) arith.Elem) {
			a.(arith.Dotter).Dot([]arith.Elem{elem(1), elem(1)}, []arith.Elem{elem(bound), elem(bound)})
		}
	}
	weighted := func(terms int) network {
		return func(a arith.Arithmetic, w arith.Twiddle, elem func(float64) arith.Elem) {
			arith.WeightedSum(a, slices.Repeat([]arith.Elem{elem(1)}, terms), slices.Repeat([]arith.Twiddle{w}, terms))
		}
	}
	for name, c := range map[string]struct {
		arithmetic      kernel.Arithmetic
		fits, overflows network
	}{
		"butterfly":        {arith.Float50, butterfly(6.09), butterfly(6.1)},
		"biased butterfly": {arith.BiasedFloat50, butterfly(6.09), butterfly(6.1)},
		"product":          {arith.Float50, square(1.74), square(1.75)},
		"sum of products":  {arith.Float50, dot(1.01), dot(1.02)},
		"sum of fractions": {arith.IFMA49, weighted(6), weighted(7)},
		"element product":  {arith.Float50Elements, square(1.41), square(1.42)},
	} {
		if message := generate(c.arithmetic, c.fits); message != nil {
			t.Errorf("a %s that fits panics: %v", name, message)
		}
		if message, _ := generate(c.arithmetic, c.overflows).(string); !strings.Contains(message, "overflow") {
			t.Errorf("a %s that overflows gives %q", name, message)
		}
	}
}

// TestDeepNetworksStayInRange runs more layers than any kernel has, with no
// reduction but those that the arithmetic inserts.
func TestDeepNetworksStayInRange(t *testing.T) {
	for _, c := range []struct {
		arithmetic kernel.Arithmetic
		// room is what the word holds, in multiples of the largest modulus.
		room float64
	}{
		{arith.Float50, 1 << 52 / float64(arith.FloatLimit)}, {arith.BiasedFloat50, 1 << 52 / float64(arith.FloatLimit)},
		{arith.IFMA49, 8}, {arith.IFMA50, 4}, {arith.Shoup61, 8}, {arith.Shoup62, 4}, {arith.Montgomery62, 4},
	} {
		message := generate(c.arithmetic, func(a arith.Arithmetic, w arith.Twiddle, elem func(float64) arith.Elem) {
			traits := a.Traits()
			x, y := elem(traits.Forward), elem(traits.Forward)
			for layer := range 24 {
				if layer < 12 {
					x, y = arith.Forward(a, x, y, w)
				} else {
					x, _ = arith.Inverse(a, x, y, w)
					y = x
				}
				if min(x.Floor, y.Floor) < 0 || max(x.Bound, y.Bound) > c.room {
					t.Errorf("%s, layer %d: %+v and %+v leave [0, %g]", traits.Name, layer, x, y, c.room)
				}
			}
		})
		if message != nil {
			t.Error(message)
		}
	}
}

// TestFloatSumsReduce looks at the instructions, since the bounds of today's
// networks have too much slack for any input to show a missing reduction.
func TestFloatSumsReduce(t *testing.T) {
	for bounds, want := range map[[2]float64]int{{3, 3.09}: 0, {3, 3.1}: 1, {3.1, 3}: 1, {6, 6}: 2} {
		file := x86.NewFile()
		u := x86.AVX512(file)
		u.Function().Define(u, "kernel", "c *constants", func() {
			at := ir.At(u.Function().Param("c"))
			x, y := arith.Elem{V: u.Load(at), Bound: bounds[0]}, arith.Elem{V: u.Load(at.Words(8)), Bound: bounds[1]}
			u.Store(at, arith.Float50(u, at).Add(x, y).V)
		})
		text, err := file.Assembly()
		if got := strings.Count(string(text), "VFNMADD"); err != nil || got != want {
			t.Errorf("a sum of bounds %v has %d reductions, want %d; error %v", bounds, got, want, err)
		}
	}
}
