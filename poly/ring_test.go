package poly

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// A model ties a Ring to the integers.
type model[T any] struct {
	Ring[T]
	// from returns the coefficient that stands for an integer, if there is one.
	from func(*big.Int) (T, bool)
	// operand returns some coefficient that is made of the integer's bits.
	operand func(*big.Int) T
	value   func(T) *big.Int
}

func low64(c *big.Int) uint64 {
	return new(big.Int).And(c, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
}

var int64Model = model[int64]{
	Ring:    Int64(),
	from:    func(c *big.Int) (int64, bool) { return c.Int64(), c.IsInt64() },
	operand: func(c *big.Int) int64 { return int64(low64(c)) },
	value:   big.NewInt,
}

var bigModel = model[*big.Int]{
	Ring: BigInt(),
	from: func(c *big.Int) (*big.Int, bool) { return c, true },
	operand: func(c *big.Int) *big.Int {
		if c.Sign() == 0 {
			return nil
		}
		return c
	},
	value: func(c *big.Int) *big.Int {
		if c == nil {
			return new(big.Int)
		}
		return new(big.Int).Set(c)
	},
}

func modModel(q uint64) model[uint64] {
	return model[uint64]{
		Ring: Mod(q),
		from: func(c *big.Int) (uint64, bool) {
			if q != 0 {
				c = new(big.Int).Mod(c, new(big.Int).SetUint64(q))
			}
			return low64(c), true
		},
		operand: low64,
		value:   func(c uint64) *big.Int { return new(big.Int).SetUint64(c) },
	}
}

func mapped[T, U any](x []T, f func(T) U) []U {
	z := make([]U, len(x))
	for i := range x {
		z[i] = f(x[i])
	}
	return z
}

// expect compares a result with the true one, or demands an overflow.
func (m model[T]) expect(t *testing.T, what string, got []T, err error, want []*big.Int) {
	t.Helper()
	var fitting []T
	for _, c := range want {
		if c, ok := m.from(c); ok {
			fitting = append(fitting, c)
		}
	}
	if len(fitting) < len(want) {
		if !errors.Is(err, ErrOverflow) || got != nil {
			t.Fatalf("%s = %.300s, %v, want an overflow", what, fmt.Sprint(got), err)
		}
	} else if g, w := fmt.Sprint(got), fmt.Sprint(fitting); err != nil || g != w {
		t.Fatalf("%s = %.300s, %v, want %.300s", what, g, err, w)
	}
}

// check runs every operation that the shapes allow against its definition.
func (m model[T]) check(t *testing.T, a, b Array[*big.Int]) {
	t.Helper()
	x, y := Array[T]{a.Shape, mapped(a.Data, m.operand)}, Array[T]{b.Shape, mapped(b.Data, m.operand)}
	if &a.Data[0] == &b.Data[0] {
		y.Data = x.Data
	}
	a.Data, b.Data = mapped(x.Data, m.value), mapped(y.Data, m.value)
	before, n := fmt.Sprint(x, y), len(a.Data)
	label := fmt.Sprintf(" of %T %v and %v", m.impl, a.Shape, b.Shape)

	full := make([]int, len(a.Shape))
	for i := range full {
		full[i] = a.Shape[i] + b.Shape[i] - 1
	}
	checkArrays := func(what string, op func(x, y Array[T]) (Array[T], error), shape []int) {
		t.Helper()
		z, err := op(x, y)
		m.expect(t, what+label, z.Data, err, sumArrayProducts(shape, a, b))
		if err == nil && !slices.Equal(z.Shape, shape) {
			t.Fatalf("%s%s has shape %v", what, label, z.Shape)
		}
		clear(z.Shape) // must not be an operand's
	}
	checkSums := func(what string, op func(x, y []T) ([]T, error), n int, place func(i, j int) (int, bool)) {
		t.Helper()
		z, err := op(x.Data, y.Data)
		m.expect(t, what+label, z, err, sumProducts(n, a.Data, b.Data, place))
	}
	checkArrays("MulArrays", m.MulArrays, full)
	checkSums("Mul", m.Mul, n+len(b.Data)-1, func(i, j int) (int, bool) { return i + j, false })
	if slices.Equal(a.Shape, b.Shape) {
		checkArrays("CyclicArrays", m.CyclicArrays, a.Shape)
		checkSums("Cyclic", m.Cyclic, n, func(i, j int) (int, bool) { return (i + j) % n, false })
		checkSums("Negacyclic", m.Negacyclic, n, func(i, j int) (int, bool) { return (i + j) % n, i+j >= n })
	}
	if n == len(b.Data) && n&(n-1) == 0 {
		checkSums("XOR", m.XOR, n, func(i, j int) (int, bool) { return i ^ j, false })
		z, err := m.WalshHadamard(x.Data)
		m.expect(t, "WalshHadamard"+label, z, err, signedSums(a.Data))
		if r, ok := any(m.impl).(residues); err == nil && (!ok || r.q%2 == 1 || n == 1) {
			z, err = m.InverseWalshHadamard(z)
			m.expect(t, "InverseWalshHadamard"+label, z, err, a.Data)
		}
	}
	if fmt.Sprint(x, y) != before {
		t.Fatalf("the operands%s changed", label)
	}
}

func checkRings(t *testing.T, x, y Array[*big.Int], moduli ...uint64) {
	t.Helper()
	int64Model.check(t, x, y)
	bigModel.check(t, x, y)
	for _, q := range moduli {
		modModel(q).check(t, x, y)
	}
}

// randomArray favours zeros and the largest magnitudes of the given bit length.
func randomArray(rng *rand.Rand, shape []int, bits int) Array[*big.Int] {
	data := zeros(count(shape))
	largest := powerOfTwo(bits, -1)
	for _, c := range data {
		switch rng.IntN(4) {
		case 0:
			c.Set(largest)
		case 1, 2:
			for c.BitLen() < bits {
				c.Lsh(c, 64).Or(c, new(big.Int).SetUint64(rng.Uint64()))
			}
			c.And(c, largest)
		}
		if rng.IntN(2) == 0 {
			c.Neg(c)
		}
	}
	return Array[*big.Int]{shape, data}
}

// powerOfTwo returns 2^e + offset.
func powerOfTwo(e int, offset int64) *big.Int {
	c := new(big.Int).Lsh(big.NewInt(1), uint(e))
	return c.Add(c, big.NewInt(offset))
}

func vector(data []*big.Int) Array[*big.Int] { return Array[*big.Int]{[]int{len(data)}, data} }

var testModuli = []uint64{0, 1, 2, 3, 12, 641, 998244353, 1e9 + 7, 1 << 63, 1<<64 - 1<<32 + 1, math.MaxUint64 - 1, math.MaxUint64}

func TestAgainstDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	shapes := [][2][]int{
		{{1}, {1}}, {{2}, {2}}, {{3}, {3}}, {{1}, {9}}, {{17}, {4}}, {{16}, {16}}, {{21}, {21}},
		{{1, 1}, {1, 1}}, {{3, 1}, {1, 4}}, {{2, 5}, {4, 3}}, {{3, 5}, {3, 5}}, {{4, 1}, {4, 1}},
		{{2, 2, 2, 2}, {2, 2, 2, 2}}, {{3, 1, 4}, {3, 1, 4}}, {{2, 3, 4}, {4, 3, 2}},
	}
	if !testing.Short() {
		shapes = append(shapes, [][2][]int{{{128}, {128}}, {{9, 13}, {9, 13}}, {{1100}, {7}}}...)
	}
	for _, s := range shapes {
		for i, bits := range []int{0, 1, 20, 29, 63, 200} {
			x, y := randomArray(rng, s[0], bits), randomArray(rng, s[1], max(bits, 1))
			checkRings(t, x, y, testModuli[2*i:2*i+2]...)
			if len(x.Data) < 1000 || bits == 20 { // the definition is slow
				checkRings(t, x, x, testModuli[rng.IntN(len(testModuli))])
			}
		}
	}
}

func TestSameDataInTwoShapes(t *testing.T) {
	x := randomArray(rand.New(rand.NewPCG(3, 4)), []int{2, 3}, 20)
	checkRings(t, x, Array[*big.Int]{[]int{3, 2}, x.Data}, 641)
}

// Constant operands reach the coefficient bound, at every bit length where the
// number of primes or a slot's number of words changes.
func TestLargestCoefficients(t *testing.T) {
	for bits := 1; bits <= 130; bits++ {
		for _, n := range []int{1, 4} {
			x, y := powerOfTwo(bits/2, -1), powerOfTwo(bits-bits/2, -1)
			checkRings(t, vector(repeated(x, n)), vector(repeated(y, n)), 0)
			checkRings(t, vector(repeated(x, n)), vector(repeated(y.Neg(y), n)))
		}
	}
}

func TestInt64Edges(t *testing.T) {
	edges := mapped([]int64{math.MinInt64, math.MinInt64 + 1, -1 << 62, -1, 0, 1, 1 << 62, math.MaxInt64}, big.NewInt)
	var pairs []Array[*big.Int]
	for _, a := range edges {
		for _, b := range edges {
			pairs = append(pairs, vector([]*big.Int{a, b}))
		}
	}
	for i, x := range pairs {
		for j, y := range pairs {
			if !testing.Short() || (i+j)%7 == 0 {
				int64Model.check(t, x, y)
			}
		}
	}
}

// The product of the first two primes looks like zero to both of them.
func TestOverflowThatTwoPrimesMiss(t *testing.T) {
	prime := func(i int) Array[*big.Int] {
		return vector([]*big.Int{new(big.Int).SetUint64(spectrum.PrimesFor(64, 1)[i].Q)})
	}
	int64Model.check(t, prime(0), prime(1))
}

// Huge operands need every prime, even though the result is zero.
func TestCancellationIsNoOverflow(t *testing.T) {
	x := repeated(big.NewInt(math.MaxInt64), 64)
	y := repeated(big.NewInt(math.MaxInt64), 64)
	for _, c := range y[:32] {
		c.Neg(c)
	}
	int64Model.check(t, vector(x), vector(y))
}

// Too long for the definition: the rings must agree with one another.
func TestLongProductsAgree(t *testing.T) {
	n := 1 << 14
	if testing.Short() {
		n = 1 << 11
	}
	rng := rand.New(rand.NewPCG(5, 6))
	for _, bits := range []int{10, 26} {
		a, b := randomArray(rng, []int{n}, bits).Data, randomArray(rng, []int{n}, bits).Data
		x, y := mapped(a, int64Model.operand), mapped(b, int64Model.operand)
		for name, op := range map[string]struct {
			big   func(x, y []*big.Int) ([]*big.Int, error)
			small func(x, y []int64) ([]int64, error)
		}{
			"Mul":        {BigInt().Mul, Int64().Mul},
			"Cyclic":     {BigInt().Cyclic, Int64().Cyclic},
			"Negacyclic": {BigInt().Negacyclic, Int64().Negacyclic},
			"XOR":        {BigInt().XOR, Int64().XOR},
		} {
			got, err := op.small(x, y)
			int64Model.expect(t, name, got, err, must(op.big(a, b)))
		}
		for _, m := range []model[uint64]{modModel(1e9 + 7), modModel(1e18), modModel(0)} {
			x, y := mapped(a, m.operand), mapped(b, m.operand)
			got, err := m.XOR(x, y)
			m.expect(t, "XOR", got, err, must(BigInt().XOR(mapped(x, m.value), mapped(y, m.value))))
		}
	}
}

// The transform of an impulse at j is row j of the matrix.
func TestLongTransformOfImpulse(t *testing.T) {
	const n, j, q = 4 * cacheBlock, 3*cacheBlock + 0b1001101, 641
	x := zeros(n)
	x[j].SetInt64(5)
	want := sumProducts(n, x[j:j+1], repeated(big.NewInt(1), n), func(_, k int) (int, bool) { return k, oddOverlap(j, k) })
	small, err := Int64().WalshHadamard(mapped(x, int64Model.operand))
	int64Model.expect(t, "Int64", small, err, want)
	reduced, err := Mod(q).WalshHadamard(mapped(x, low64))
	modModel(q).expect(t, "Mod", reduced, err, want)
}

func TestDirectedRounding(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	x, y := randomArray(rng, []int{2048}, 24).Data, randomArray(rng, []int{2048}, 24).Data
	a, b := mapped(x, int64Model.operand), mapped(y, int64Model.operand)
	mod, c, d := Mod(1e9+7), mapped(x, low64), mapped(y, low64)
	for name, call := range map[string]func() string{
		"BigInt Mul":     func() string { return fmt.Sprint(BigInt().Mul(x, y)) },
		"Int64 Mul":      func() string { return fmt.Sprint(Int64().Mul(a, b)) },
		"Int64 Cyclic":   func() string { return fmt.Sprint(Int64().Cyclic(a, b)) },
		"Mod Negacyclic": func() string { return fmt.Sprint(mod.Negacyclic(c, d)) },
		"Field Evaluate": func() string { return fmt.Sprint(must(NewField(1e9+7)).Evaluate(c[:400], d[:400])) },
		"Int64 XOR":      func() string { return fmt.Sprint(Int64().XOR(a, b)) },
		"Mod Mul":        func() string { return fmt.Sprint(mod.Mul(c, d)) },
		"Mod XOR":        func() string { return fmt.Sprint(mod.XOR(c, d)) },
		"Mod transform":  func() string { return fmt.Sprint(mod.WalshHadamard(c)) },
		"Mod inverse":    func() string { return fmt.Sprint(mod.InverseWalshHadamard(c)) },
	} {
		t.Run(name, func(t *testing.T) {
			want := call()
			roundingtest.Each(t, func(t *testing.T) {
				if call() != want {
					t.Error("the result differs from that under rounding to nearest")
				}
			})
		})
	}
}

func TestResultsAreIndependent(t *testing.T) {
	x := repeated(big.NewInt(3), 4)
	z := must(BigInt().Mul(x, x))
	z[0].Lsh(z[0], 200)
	if got := fmt.Sprint(z[1:]); got != "[18 27 36 27 18 9]" {
		t.Errorf("growing one coefficient made the others %s", got)
	}
}

func FuzzRings(f *testing.F) {
	f.Add(uint64(1), uint64(0), uint8(31), uint8(31), []byte{7, 7}, []byte{})
	f.Add(uint64(2), uint64(641), uint8(64), uint8(1), []byte{1, 2, 3, 1}, []byte{})
	f.Add(uint64(3), uint64(6), uint8(200), uint8(5), []byte{1, 1, 1, 1, 3, 3}, []byte{})
	f.Add(uint64(4), uint64(7), uint8(9), uint8(9), []byte{63, 40}, []byte{0, 0, 200, 50, 3, 0})
	f.Add(uint64(5), uint64(9), uint8(0), uint8(70), []byte{7, 3, 7, 9}, []byte{3, 9, 90, 40, 12, 30})
	f.Fuzz(func(t *testing.T, seed, q uint64, xBits, yBits uint8, lengths, runs []byte) {
		var xShape, yShape []int
		for ; len(lengths) >= 2; lengths = lengths[2:] {
			xShape, yShape = append(xShape, int(lengths[0])+1), append(yShape, int(lengths[1])+1)
		}
		if len(xShape) == 0 || len(xShape) > 8 || volume(xShape, 256) == 0 || volume(yShape, 256) == 0 {
			t.Skip("no axis, or too slow")
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		// Each three bytes of runs give a start, a length and a size to some
		// coefficients, which lie at a random stride.
		operand := func(shape []int, bits uint8) Array[*big.Int] {
			a := randomArray(rng, shape, int(bits))
			for r := runs[:min(len(runs), 24)]; len(r) >= 3; r = r[3:] {
				stride := 1 + rng.IntN(3)
				for i, c := range randomArray(rng, []int{int(r[1])%32 + 1}, int(r[2])*int(r[2])/16).Data {
					a.Data[(int(r[0])+i*stride)%len(a.Data)] = c
				}
			}
			return a
		}
		x, y := operand(xShape, xBits), operand(yShape, yBits)
		checkRings(t, x, y, q)
		checkRings(t, x, operand(xShape, yBits), q)
		bigModel.check(t, x, x)
		checkAnyPlan(t, rng, x, y)
		checkAnyPlan(t, rng, x, x)
	})
}
