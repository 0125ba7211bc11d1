package poly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/poly/internal/residue"
)

// Transforms along the axes must agree with the folded product, whichever is cheaper.
func TestAxesAgainstFolding(t *testing.T) {
	rng := testkit.NewRandom()
	shapes := [][]int{{1}, {7}, {64}, {2, 2, 2}, {3, 4, 5}}
	if !testing.Short() {
		shapes = append(shapes, [][]int{{2048}, {600}, {47, 53}, {3, 128, 2}}...)
	}
	for _, shape := range shapes {
		for _, w := range []wrap{cyclic, negacyclic}[:max(3-len(shape), 1)] {
			l, n := must(newLayout(shape, shape, w)), count(shape)
			for _, q := range append([]uint64{1 << 21, 1<<61 - 1}, testModuli...) {
				r, x, largest := residue.New(q), testkit.RandomWords(rng, n, 0), testkit.Repeated(q-1, n)
				for _, pair := range [][2][]uint64{{x, testkit.RandomWords(rng, n, 0)}, {x, x}, {largest, slices.Clone(largest)}} {
					got := convolveResidues(r, l.axesPlan(), w, pair[0], pair[1])
					testkit.WantWords(t, got, mulPadded(l, pair[0], pair[1], r), "%v modulo %d, wrap %d", shape, q, w)
				}
			}
		}
	}
}

// checkShifts convolves x with two terms, the second of them at index 1 along every axis.
func checkShifts[T any](t *testing.T, m model[T], x Array[*big.Int]) {
	t.Helper()
	n, second := len(x.Data), 0
	for _, length := range x.Shape {
		second = second*length + 1
	}
	a, y := mapped(x.Data, m.operand), slices.Repeat([]T{m.operand(new(big.Int))}, n)
	y[0], y[second] = m.operand(big.NewInt(3)), m.operand(big.NewInt(1))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	z, err := m.CyclicArrays(Array[T]{x.Shape, a}, Array[T]{x.Shape, y})
	runtime.ReadMemStats(&after)
	if got := after.TotalAlloc - before.TotalAlloc; err != nil || got > 1<<20+400*uint64(n) {
		t.Fatalf("%T of %v: allocated %d bytes, error %v", m.impl, x.Shape, got, err)
	}
	for i := 0; i < n; i += 1 + n/997 {
		from, stride := 0, 1
		for _, length := range slices.Backward(x.Shape) {
			from += (i/stride + length - 1) % length * stride
			stride *= length
		}
		want := m.value(a[i])
		want.Mul(want, big.NewInt(3)).Add(want, m.value(a[from]))
		m.expect(t, fmt.Sprintf("%T of %v at %d", m.impl, x.Shape, i), z.Data[i:i+1], nil, []*big.Int{want})
	}
}

// The full product of the first has 3^18 coefficients, which is past the limit.
func TestManyAxes(t *testing.T) {
	rng := testkit.NewRandom()
	for _, shape := range testkit.Short([][]int{slices.Repeat([]int{2}, 9)}, [][]int{slices.Repeat([]int{2}, 18), {3, 3, 5, 3, 6, 3, 7}}) {
		values := randomArray(rng, []int{1009}, 60).Data
		x := Array[*big.Int]{shape, slices.Repeat(values, count(shape)/len(values)+1)[:count(shape)]}
		checkShifts(t, modModel(998244353), x)
		checkShifts(t, modModel(0), x)
		checkShifts(t, int64Model, x)
		checkShifts(t, bigModel, x)
	}
}

// Constant operands reach the bound, at the lengths where the pieces or the primes change.
func TestPeriodicAtItsBounds(t *testing.T) {
	check := func(side, bits int) {
		shape, n := []int{side, side}, side*side
		c, l := periodic{shape, must(newLayout(shape, shape, cyclic)).axesPlan()}, flatLayout(n)
		for _, xBits := range []int{max(bits/2, 1), 1} {
			a, b := powerOfTwo(xBits, -1), powerOfTwo(max(bits-xBits, 1), -1)
			if bits%2 == 1 {
				b.Neg(b)
			}
			z := newAccumulator(l.folding())
			c.addDense(z, wholeBlock(l, repeated(a, n), repeated(b, n)))
			want := repeated(a.Mul(a, b).Mul(a, big.NewInt(int64(n))), n)
			checkEqual(t, fmt.Sprint(xBits, " of ", bits, " bits in ", shape), z.result(), want)
		}
	}
	for _, bits := range []int{1, 46, 47, 48, 95, 96, 97, 1024, 1025, 2048, 2049} {
		check(2, bits)
	}
	for bits := 1; bits < testkit.Short(0, 2200); bits += 1 + bits/50 {
		check(2, bits)
	}
	check(8, 1536) // only the sum over the pieces calls for a ninth prime
}

// Even operands in one variable, with lengths and widths that do and do not suit MulWrap.
func TestWholePacking(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for _, n := range testkit.Short([]int{1, 3, 32}, []int{1, 2, 3, 32, 96, 256}) {
		for _, bits := range []int{1, 29, 60, 500} {
			largest := repeated(powerOfTwo(bits, -1), n)
			negative := mapped(largest, func(c *big.Int) *big.Int { return new(big.Int).Neg(c) })
			x, y := randomArray(rng, []int{n}, bits).Data, even(n, bits)
			for _, pair := range [][2][]*big.Int{{x, y}, {y, y}, {largest, negative}} {
				for _, w := range []wrap{cyclic, negacyclic} {
					want := sumProducts(n, pair[0], pair[1], func(i, j int) (int, bool) { return (i + j) % n, w == negacyclic && i+j >= n })
					got := mulWhole(pair[0], pair[1], w, int(slotWidth(bits, bits, n)))
					checkEqual(t, fmt.Sprintf("%d terms of %d bits, wrap %d", n, bits, w), got, want)
				}
			}
		}
	}
}

func TestNoAxes(t *testing.T) {
	x, y := Array[int64]{Data: []int64{6}}, Array[int64]{[]int{}, []int64{-7}}
	for _, z := range []Array[int64]{must(Int64().CyclicArrays(x, y)), must(Int64().MulArrays(x, y))} {
		if len(z.Shape) != 0 || !slices.Equal(z.Data, []int64{-42}) {
			t.Errorf("got %v", z)
		}
	}
}
