package poly

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"weak"
)

// sized returns n coefficients of random signs, with the given bit lengths.
func sized(n int, bits func(i int) int) []*big.Int {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(bits(0))))
	z := zeros(n)
	for i, c := range z {
		length := bits(i)
		if length == 0 {
			continue
		}
		words := make([]big.Word, (length+wordBits-1)/wordBits)
		for j := range words {
			words[j] = big.Word(rng.Uint64())
		}
		c.SetBits(words).Rsh(c, uint(len(words)*wordBits-length)).SetBit(c, length-1, 1)
		if rng.IntN(2) == 0 {
			c.Neg(c)
		}
	}
	return z
}

func even(n, bits int) []*big.Int { return sized(n, func(int) int { return bits }) }

// twoSizes returns n coefficients, which are long where isLong says so.
func twoSizes(n, short, long int, isLong func(i int) bool) []*big.Int {
	return sized(n, func(i int) int {
		if isLong(i) {
			return long
		}
		return short
	})
}

func at(positions ...int) func(int) bool {
	return func(i int) bool { return slices.Contains(positions, i) }
}

type unevenCase struct {
	name string
	x, y []*big.Int
}

// unevenCases returns operands of up to n terms, a power of two from 64 up, and
// with coefficients of up to long bits.
func unevenCases(n, long int) []unevenCase {
	rng := rand.New(rand.NewPCG(7, 8))
	oneLong := twoSizes(n, 10, long, at(0))
	ends := func(i int) bool { return i < n/32 || i >= n-n/32 }
	scattered := func(int) bool { return rng.IntN(n) < 12 }
	strided := func(i int) bool { return i%16 == 3 }
	rising := sized(n, func(i int) int { return 1 + i*(long/16)/n })
	binomial := sized(n, func(i int) int { return 1 + min(i, n-1-i)*(long/8)/n })
	halving := sized(n, func(i int) int { return 1 + long>>i })
	heavyTail := func(int) int { return 1 + long/(1+rng.IntN(n)) }
	return []unevenCase{
		{"one long by short", oneLong, even(2, 1)},
		{"one long by many", oneLong, even(n, 10)},
		{"one long in each", oneLong, twoSizes(n, 12, long, at(n/3))},
		{"one long squared", oneLong, oneLong},
		{"few long by some", twoSizes(n, 10, long, at(1, n/2, n-2)), even(n/32, 10)},
		{"long ends by some", twoSizes(n, 10, long/4, ends), even(n/32, 100)},
		{"long by few", even(n, long/16), even(3, 10)},
		{"few long by short ones", even(2, long), even(n, 10)},
		{"two clusters", twoSizes(n, 0, long/16, ends), twoSizes(n, 0, long/16+1, ends)},
		{"scattered", twoSizes(n, 0, long, scattered), twoSizes(n, 0, long, scattered)},
		{"scattered and short", twoSizes(n, 0, 20, scattered), twoSizes(n, 0, 20, scattered)},
		{"strided", twoSizes(n, 0, long/16, strided), twoSizes(n, 0, long/16+1, strided)},
		{"rising squared", rising, rising},
		{"binomial by few", binomial, even(2, 1)},
		{"binomial by rising", binomial, rising},
		{"halving squared", halving, halving},
		{"heavy tails", sized(n, heavyTail), sized(n, heavyTail)},
		{"zero", zeros(n), oneLong},
	}
}

// A bigOperation is a method of BigInt, and the same by a plain loop.
type bigOperation struct {
	name       string
	call, loop func() []*big.Int
}

// operations returns those that the lengths allow.
func (c unevenCase) operations() []bigOperation {
	r, n := BigInt(), len(c.x)
	var ops []bigOperation
	add := func(name string, op func(x, y []*big.Int) ([]*big.Int, error), size int, place func(i, j int) (int, bool)) {
		ops = append(ops, bigOperation{name,
			func() []*big.Int { return must(op(c.x, c.y)) },
			func() []*big.Int { return sumProducts(size, c.x, c.y, place) },
		})
	}
	add("Mul", r.Mul, n+len(c.y)-1, func(i, j int) (int, bool) { return i + j, false })
	if n != len(c.y) {
		return ops
	}
	add("Negacyclic", r.Negacyclic, n, func(i, j int) (int, bool) { return (i + j) & (n - 1), i+j >= n })
	add("XOR", r.XOR, n, func(i, j int) (int, bool) { return i ^ j, false })
	if row := min(n, 8); n&(n-1) == 0 {
		add("CyclicArrays", func(x, y []*big.Int) ([]*big.Int, error) {
			z, err := r.CyclicArrays(Array[*big.Int]{[]int{n / row, row}, x}, Array[*big.Int]{[]int{n / row, row}, y})
			return z.Data, err
		}, n, func(i, j int) (int, bool) { return (i&-row+j&-row)&(n-1) | (i+j)&(row-1), false })
	}
	return ops
}

func checkEqual(t *testing.T, what string, got, want []*big.Int) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		t.Fatalf("%s is wrong", what)
	}
}

func bytesIn(arrays ...[]*big.Int) (n uint64) {
	for _, c := range slices.Concat(arrays...) {
		n += 48 + uint64(c.BitLen())/8
	}
	return n
}

// checkFrugal checks a result, and that it took memory in proportion to its own
// size and the operands'.
func checkFrugal(t *testing.T, c unevenCase, op bigOperation, factor uint64) {
	t.Helper()
	what := op.name + " of " + c.name
	want := op.loop()
	size := bytesIn(c.x, c.y, want)
	// Any one call may also have to fill ntt's caches of tables and scratch.
	var got uint64
	for range 10 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		z := op.call()
		runtime.ReadMemStats(&after)
		checkEqual(t, what, z, want)
		if got = after.TotalAlloc - before.TotalAlloc; got <= factor*size {
			return
		}
	}
	t.Errorf("%s allocated %d bytes, for operands and a result of %d", what, got, size)
}

func TestUnevenSizes(t *testing.T) {
	n, long := 256, 1<<15
	if testing.Short() {
		n, long = 64, 1<<12
	}
	for _, c := range unevenCases(n, long) {
		for _, op := range c.operations() {
			checkFrugal(t, c, op, 16)
		}
	}
}

// Padded to the longest coefficient, these would all pass the limit.
func TestOneHugeCoefficient(t *testing.T) {
	x := repeated(big.NewInt(1), 40000)
	x[0] = powerOfTwo(1e6, 0)
	c := unevenCase{"2^1000000 + X + ... + X^39999 and 1 + X", x, x[1:3]}
	checkFrugal(t, c, c.operations()[0], 2)

	const n = 1 << 16
	lone := make([]*big.Int, n)
	lone[n-1] = x[0]
	square := powerOfTwo(2e6, 0)
	for _, c := range []struct {
		name string
		op   func(x, y []*big.Int) ([]*big.Int, error)
		at   int
		want *big.Int
	}{
		{"Negacyclic", BigInt().Negacyclic, n - 2, new(big.Int).Neg(square)},
		{"XOR", BigInt().XOR, 0, square},
	} {
		want := slices.Repeat([]*big.Int{new(big.Int)}, n)
		want[c.at] = c.want
		checkEqual(t, c.name, must(c.op(lone, lone)), want)
	}
}

func TestKeptCoefficientFreesLongOnes(t *testing.T) {
	// The odd coefficients of z start short, and then grow.
	x := twoSizes(8, 10, 1<<14, func(i int) bool { return i%2 == 1 })
	z := must(BigInt().Mul(x, even(2, 3)))
	kept, long := z[0], mapped(z[1:], func(c *big.Int) weak.Pointer[big.Word] { return weak.Make(&c.Bits()[0]) })
	clear(z)
	runtime.GC()
	for i, p := range long {
		if p.Value() != nil {
			t.Errorf("coefficient 0 keeps coefficient %d alive", i+1)
		}
	}
	runtime.KeepAlive(kept)
}

// No single term's products pass the limit here, but all of them together do.
func TestSparseResultPastTheLimit(t *testing.T) {
	const side = 1 << 8
	x, y := slices.Repeat([]*big.Int{powerOfTwo(maxBits/side/side, 0)}, side), make([]*big.Int, side*side)
	for i := range side {
		y[i*side] = big.NewInt(3)
	}
	if _, err := BigInt().Mul(x, y); !errors.Is(err, ErrTooLarge) {
		t.Errorf("error %v", err)
	}
}

// The size that is held against the limit is close to the true one.
func TestResultSizeEstimate(t *testing.T) {
	for _, c := range unevenCases(64, 1<<13) {
		l := must(newLayout([]int{len(c.x)}, []int{len(c.y)}, linear))
		b := wholeBlock(l, c.x, c.y)
		if len(b.x.terms) == 0 {
			continue
		}
		var size int64
		for _, z := range must(BigInt().Mul(c.x, c.y)) {
			size += int64(z.BitLen())
		}
		blocks, _ := plan(nil, kronecker{}, b, math.Inf(1))
		if fits(kronecker{}, l.folding(), blocks, size-int64(8*l.size)) || !fits(kronecker{}, l.folding(), blocks, 3*size) {
			t.Errorf("%s: the estimate is far from %d bits", c.name, size)
		}
	}
}

// Past the limit for one dense block, the planner makes several.
func TestBlocksKeepToTheLimit(t *testing.T) {
	const n = 1 << 12
	x := slices.Repeat([]*big.Int{powerOfTwo(maxBits/n/2, 0)}, n)
	blocks, _ := plan(nil, kronecker{}, wholeBlock(flatLayout(n), x, x), math.Inf(1))
	for _, b := range blocks {
		if slots := (kronecker{}).slots(b); !b.dense || b.width()*int64(slots) > maxBits {
			t.Fatalf("a block has %d slots of %d bits; dense: %v", slots, b.width(), b.dense)
		}
	}
}

// checkAnyPlan cuts and chooses at random, to reach the blocks that the planner
// would make only of larger operands.
func checkAnyPlan(t *testing.T, rng *rand.Rand, x, y Array[*big.Int]) {
	t.Helper()
	check := func(c convolution, l layout, want []*big.Int) {
		t.Helper()
		z := newAccumulator(l.folding())
		var add func(b block, depth int)
		add = func(b block, depth int) {
			switch {
			case len(b.x.terms) == 0 || len(b.y.terms) == 0:
			case depth > 0 && len(b.x.terms)+len(b.y.terms) > 2:
				for _, piece := range b.cut(c) {
					add(piece, rng.IntN(depth))
				}
			case rng.IntN(4) == 0:
				addTermwise(c, z, b)
			default:
				c.addDense(z, b)
			}
		}
		add(wholeBlock(l, x.Data, y.Data), rng.IntN(6))
		checkEqual(t, fmt.Sprintf("%T of %v and %v into %v", c, l.x, l.y, l.result), z.result(), want)
	}
	for _, w := range []wrap{linear, cyclic} {
		if l, err := newLayout(x.Shape, y.Shape, w); err == nil {
			want := sumArrayProducts(l.result, x, y)
			if check(kronecker{}, l, want); w == cyclic {
				check(periodic{l.x, l.axesPlan()}, flatLayout(len(want)), want)
			}
		}
	}
	if n := len(x.Data); n == len(y.Data) && n&(n-1) == 0 {
		check(dyadic{}, flatLayout(n), sumProducts(n, x.Data, y.Data, func(i, j int) (int, bool) { return i ^ j, false }))
	}
}

func TestAnyPlanIsRight(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for _, c := range unevenCases(64, 1<<9) {
		checkAnyPlan(t, rng, vector(c.x), vector(c.y))
		if !testing.Short() {
			x := Array[*big.Int]{[]int{len(c.x) / 2, 1, 2}, c.x}
			checkAnyPlan(t, rng, x, x)
		}
	}
}
