package bigint

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// eager takes every algorithm down to the smallest size at which it is valid.
var eager = thresholds{
	mul: 1, terms: 4, wrap: 1, newton: 3, divisor: 1, quotient: 1, div: 1, sqrt: 1, rootDigit: 2, longRoot: 4,
	power: 1, exp: 1, gcd: 1, plainGCD: 3, extendedGCD: 3, halfGCD: 3, sieve: 1, text: 1, parseDigits: 1, fork: 100,
}

func setThresholds(t testing.TB, to thresholds) {
	saved := threshold
	threshold = to
	t.Cleanup(func() { threshold = saved })
}

// tuned stands for the real thresholds on every back end: it has the lowest, where
// math/big is still a quick reference. TestEveryBackEndsThresholds covers the rest.
var tuned = thresholdsFor("avx512ifma")

func TestMain(m *testing.M) {
	threshold = tuned
	m.Run()
}

// eagerAndTuned runs a test under both sets of thresholds.
func eagerAndTuned(t *testing.T, test func(t *testing.T)) {
	t.Run("tuned", test)
	t.Run("eager", func(t *testing.T) {
		setThresholds(t, eager)
		test(t)
	})
}

// around returns each size with its neighbours, leaving out negative ones.
func around(sizes ...int) []int {
	var all []int
	for _, n := range sizes {
		all = append(all, max(n-1, 0), n, n+1)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// unlessShort returns the sizes, or none under -short.
func unlessShort(sizes ...int) []int {
	if testing.Short() {
		return nil
	}
	return sizes
}

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// random returns a number of exactly n limbs.
func random(rng *rand.Rand, n int) *big.Int {
	l := make([]uint64, n)
	for i := range l {
		l[i] = rng.Uint64() | 1
	}
	return setLimbs(new(big.Int), l)
}

// runs returns a number of exactly n limbs made of long runs of ones and zeros.
func runs(rng *rand.Rand, n int) *big.Int {
	x := new(big.Int)
	for top, bit := 64*n-rng.IntN(63), 1; top > 0; bit ^= 1 {
		run := min(1+rng.IntN(1+top>>rng.IntN(4)), top)
		x = sub(lsh(add(x, big.NewInt(int64(bit))), run), big.NewInt(int64(bit)))
		top -= run
	}
	return x
}

// shapes returns numbers of n limbs: ordinary ones, the extremes, and those that
// lose the most when cut short.
func shapes(rng *rand.Rand, n int) []*big.Int {
	if n == 0 {
		return []*big.Int{new(big.Int)}
	}
	least := lsh(one, 64*(n-1))
	return []*big.Int{
		random(rng, n), runs(rng, n), least, sub(lsh(least, 64), one),
		sub(lsh(least, 1), one), add(least, sub(lsh(one, 32*(n-1)), one)),
	}
}

// The references: math/big, without its receivers.

func add(x, y *big.Int) *big.Int     { return new(big.Int).Add(x, y) }
func sub(x, y *big.Int) *big.Int     { return new(big.Int).Sub(x, y) }
func times(x, y *big.Int) *big.Int   { return new(big.Int).Mul(x, y) }
func neg(x *big.Int) *big.Int        { return new(big.Int).Neg(x) }
func lsh(x *big.Int, n int) *big.Int { return new(big.Int).Lsh(x, uint(n)) }
func clone(x *big.Int) *big.Int      { return new(big.Int).Set(x) }

func pow(base, n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(n)), nil)
}

// brief describes numbers by their lengths and their ends.
func brief(numbers ...*big.Int) (descriptions []string) {
	for _, x := range numbers {
		s := x.Text(16)
		if len(s) > 40 {
			s = fmt.Sprintf("%s…%s (%d limbs)", s[:18], s[len(s)-18:], size(x))
		}
		descriptions = append(descriptions, s)
	}
	return descriptions
}

// expect fails unless got is want, which may be nil, in normal form.
func expect(t *testing.T, name string, got, want *big.Int, operands ...*big.Int) {
	t.Helper()
	if (got == nil) != (want == nil) || got != nil && (got.Cmp(want) != 0 || !slices.Equal(got.Bits(), want.Bits())) {
		t.Fatalf("%s%v = %v, want %v", name, brief(operands...), brief(got), brief(want))
	}
}

// stretch makes a fuzzer's few bytes into a long number with long runs: the first
// half of the bytes, the gap in bits, and the rest. An odd gap is filled with ones.
func stretch(data []byte, gap uint16, negative bool) *big.Int {
	data = data[:min(len(data), 4096)]
	top, bottom := data[:len(data)/2], data[len(data)/2:]
	x := lsh(new(big.Int).SetBytes(top), int(gap))
	if gap%2 == 1 {
		x = add(x, sub(lsh(one, int(gap)), one))
	}
	return negateIf(add(lsh(x, 8*len(bottom)), new(big.Int).SetBytes(bottom)), negative)
}
