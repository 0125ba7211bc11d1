package poly

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// 257 has roots for short transforms only. 3*2^30 + 1 has all, but is too large for 32-bit lanes.
var testPrimes = []uint64{2, 3, 257, 998244353, 1e9 + 7, 1<<61 - 1, math.MaxUint64 - 58, 3<<30 + 1}

// A plainField has the quadratic definitions, modulo a prime.
type plainField uint64

func (q plainField) mulAdd(a, b, c uint64) uint64 {
	high, low := words.MulAdd(a, b, c)
	return modular.Reduce(high, low, uint64(q))
}

// mulAddPoly returns n terms of x*y + c.
func (q plainField) mulAddPoly(x, y, c []uint64, n int) []uint64 {
	z := make([]uint64, n)
	for i := range min(n, len(c)) {
		z[i] = c[i] % uint64(q)
	}
	for i := range min(n, len(x)) {
		for j := range min(n-i, len(y)) {
			z[i+j] = q.mulAdd(x[i], y[j], z[i+j])
		}
	}
	return z
}

func (q plainField) reduced(x []uint64, n int) []uint64 { return q.mulAddPoly(nil, nil, x, n) }

func (q plainField) derivative(x []uint64) (z []uint64) {
	for i := 1; i < len(x); i++ {
		z = append(z, q.mulAdd(x[i], uint64(i), 0))
	}
	return z
}

func (q plainField) values(x, points []uint64) []uint64 {
	z := make([]uint64, len(points))
	for _, c := range slices.Backward(x) {
		for i, a := range points {
			z[i] = q.mulAdd(z[i], a, c)
		}
	}
	return z
}

// withConstant returns x with another constant term.
func withConstant(x []uint64, c uint64) []uint64 { return append([]uint64{c}, x[min(1, len(x)):]...) }

// checkField holds every operation to its definition. y is the divisor, the points, and by
// its length the number of terms.
func checkField(t *testing.T, prime uint64, x, y []uint64) {
	t.Helper()
	f, q, n := must(NewField(prime)), plainField(prime), len(y)
	before := slices.Concat(x, y)
	want := func(name string, got, want []uint64) {
		t.Helper()
		testkit.WantWords(t, got, want, "%s of %d and %d terms modulo %d", name, len(x), len(y), q)
	}
	// reduced checks that a result is, and has n terms.
	reduced := func(name string, z []uint64, n int) []uint64 {
		t.Helper()
		want(name, z, q.reduced(z, n))
		return z
	}

	if divisor := words.Trim(q.reduced(y, n)); len(divisor) > 0 {
		quo, rem, err := f.QuoRem(x, y)
		if err != nil {
			t.Fatal(err)
		}
		reduced("the quotient", quo, max(len(words.Trim(q.reduced(x, len(x))))-len(divisor)+1, 0))
		reduced("the remainder", rem, min(len(words.Trim(rem)), len(divisor)-1))
		want("QuoRem", q.mulAddPoly(quo, y, rem, len(x)), q.reduced(x, len(x)))
	}

	unit := x
	if len(x) == 0 || x[0]%prime == 0 {
		unit = withConstant(x, prime-1)
	}
	inverse := reduced("Inverse", must(f.Inverse(unit, n)), n)
	want("Inverse", q.mulAddPoly(unit, inverse, nil, n), q.reduced([]uint64{1}, n))

	if terms := int(min(uint64(n), prime)); terms > 0 {
		// Both solve e' = e*l'.
		solves := func(name string, e, l []uint64) {
			t.Helper()
			want(name, q.mulAddPoly(e, q.derivative(l), nil, terms-1), q.reduced(q.derivative(e), terms-1))
			want(name, []uint64{e[0] % prime, l[0] % prime}, []uint64{1, 0})
		}
		e, l := withConstant(x, prime+1), withConstant(x, prime)
		solves("Log", e, reduced("Log", must(f.Log(e, terms)), terms))
		solves("Exp", reduced("Exp", must(f.Exp(l, terms)), terms), l)
	}

	want("Evaluate", must(f.Evaluate(x, y)), q.values(x, y))

	seen := map[uint64]bool{}
	points := slices.DeleteFunc(slices.Clone(y), func(a uint64) bool {
		defer func() { seen[a%prime] = true }()
		return seen[a%prime]
	})
	values := slices.Concat(x, y)[:len(points)]
	z := reduced("Interpolate", must(f.Interpolate(points, values)), len(points))
	want("Interpolate", q.values(z, points), q.reduced(values, len(points)))
	if len(points) < n {
		checkErrors(t, ErrRepeatedPoint, map[string]error{"Interpolate": errorOf(f.Interpolate(y, y))})
	}
	want("the operands", slices.Concat(x, y), before)
}

// fieldOperand returns any words, the largest residues, or mostly zeros.
func fieldOperand(rng *rand.Rand, n int, q uint64, kind int) []uint64 {
	x := testkit.RandomWords(rng, n, 0)
	for i := range x {
		switch {
		case kind%3 == 1:
			x[i] = q - 1 - x[i]%2
		case kind%3 == 2 && rng.IntN(8) > 0:
			x[i] = q * (x[i] % 2)
		}
	}
	return x
}

func TestFieldAgainstDefinitions(t *testing.T) {
	rng := testkit.NewRandom()
	sizes := [][2]int{{0, 0}, {0, 3}, {3, 0}, {1, 1}, {2, 1}, {7, 2}, {3, 9}, {100, 4}, {4, 100}, {70, 65}, {129, 65}, {300, 33}}
	if !testing.Short() {
		sizes = append(sizes, [][2]int{{5, 700}, {700, 5}, {1100, 20}, {128, 64}, {256, 256}, {257, 257}, {400, 385}, {130, 900}, {1025, 513}}...)
	}
	for i, q := range testPrimes {
		for j, s := range sizes {
			checkField(t, q, fieldOperand(rng, s[0], q, 0), fieldOperand(rng, s[1], q, 0))
			if !testing.Short() {
				checkField(t, q, fieldOperand(rng, s[0], q, i+j), fieldOperand(rng, s[1], q, 1+j))
			}
		}
	}
	checkField(t, 998244353, fieldOperand(rng, 390, 0, 0), fieldOperand(rng, 289, 0, 0))
}

// One prime holds a product of two residues of 24 bits, and 64 of 21 bits. These sums are longer.
func TestFieldSumsThatNeedAnotherPrime(t *testing.T) {
	rng := testkit.NewRandom()
	for _, q := range testkit.Short([]uint64{1<<24 - 3}, []uint64{1<<24 - 3, 1<<21 - 9}) {
		n := testkit.Short(260, 700)
		checkField(t, q, fieldOperand(rng, n, q, 1), fieldOperand(rng, n, q, 0))
	}
}

// Too long for the definitions: products and a sample of the points stand in for them.
func TestLongFieldOperations(t *testing.T) {
	rng, n := testkit.NewRandom(), testkit.Short(1100, 9001)
	var wait sync.WaitGroup // the plans and the scratch are shared
	defer wait.Wait()
	for _, prime := range testkit.Short(testPrimes[5:6], testPrimes[3:]) {
		f, q, r := must(NewField(prime)), plainField(prime), Mod(prime)
		x, y := withConstant(testkit.RandomWords(rng, n, prime), 1), testkit.RandomWords(rng, n, prime)
		points := make([]uint64, n)
		for i := range points {
			points[i] = q.mulAdd(uint64(i), prime/3, 0)
		}
		want := func(name string, got, want []uint64) {
			if !slices.Equal(got, want) {
				t.Errorf("%s modulo %d is wrong", name, prime)
			}
		}
		wait.Add(1)
		go func() {
			defer wait.Done()
			want("Inverse", must(r.Mul(x, must(f.Inverse(x, n))))[:n], q.reduced([]uint64{1}, n))
			log := must(f.Log(x, n))
			want("Log", must(r.Mul(x, q.derivative(log)))[:n-1], q.derivative(x))
			want("Exp", must(f.Exp(log, n)), x)
			for _, lengths := range [][2]int{{n, n}, {n, 100}, {100, n}} {
				a, b := x[:lengths[0]], y[:lengths[1]]
				product := must(r.Mul(a, b))
				product = q.mulAddPoly([]uint64{1}, x[:len(b)-1], product, len(product))
				quo, rem, _ := f.QuoRem(product, b)
				want("QuoRem", slices.Concat(quo, rem), slices.Concat(a, x[:len(b)-1]))
			}
			for _, x := range [][]uint64{x, x[:400], x[:3]} {
				values := must(f.Evaluate(x, points))
				want("Evaluate", values[n-20:], q.values(x, points[n-20:]))
				want("Interpolate", must(f.Interpolate(points, values)), q.reduced(x, n))
			}
		}()
	}
}

func TestFieldErrors(t *testing.T) {
	f, big := must(NewField(7)), must(NewField(998244353))
	quoRem := func(x, y []uint64) error { _, _, err := f.QuoRem(x, y); return err }
	one, late := []uint64{8, 1}, make([]uint64, 1000)
	for i := range late {
		late[i] = uint64(i + 5)
	}
	late[977] = late[412] + 998244353
	for _, c := range []struct {
		err, want error
		text      string
	}{
		{errorOf(NewField(0)), ntt.ErrNotPrime, "modulo 0"},
		{errorOf(NewField(1)), ntt.ErrNotPrime, "modulo 1"},
		{errorOf(NewField(3215031751)), ntt.ErrNotPrime, "3215031751"},
		{quoRem(one, nil), ErrZeroDivisor, "modulo 7"},
		{quoRem(nil, []uint64{0, 14}), ErrZeroDivisor, "modulo 7"},
		{errorOf(f.Inverse(nil, 1)), ErrConstantTerm, "starts with 0"},
		{errorOf(f.Inverse([]uint64{7, 1}, 0)), ErrConstantTerm, "starts with 0"},
		{errorOf(f.Log([]uint64{9}, 3)), ErrConstantTerm, "with 1, not 2"},
		{errorOf(f.Log(nil, 3)), ErrConstantTerm, "with 1, not 0"},
		{errorOf(f.Exp(one, 3)), ErrConstantTerm, "with 0, not 1"},
		{errorOf(f.Log(one, 8)), ErrCharacteristic, "at most 7 terms modulo 7, not 8"},
		{errorOf(f.Exp(nil, 8)), ErrCharacteristic, "Exp"},
		{errorOf(f.Inverse(one, -1)), ErrShape, "-1"},
		{errorOf(f.Exp(nil, math.MinInt)), ErrShape, "negative"},
		{errorOf(f.Interpolate(one, one[1:])), ErrShape, "1 values for 2 points"},
		{errorOf(f.Interpolate([]uint64{0, 3, 2, 10}, late[:4])), ErrRepeatedPoint, "points 1 and 3 are both 3"},
		{errorOf(big.Interpolate(late, late)), ErrRepeatedPoint, "points 412 and 977 are both 417"},
		{errorOf(f.Inverse(one, maxFieldLen+1)), ErrTooLarge, fmt.Sprint(maxFieldLen)},
		{errorOf(big.Log(one, math.MaxInt)), ErrTooLarge, fmt.Sprint(math.MaxInt)},
	} {
		if checkErrors(t, c.want, map[string]error{c.text: c.err}); !strings.Contains(fmt.Sprint(c.err), c.text) {
			t.Errorf("error %q does not say %q", c.err, c.text)
		}
	}
	if err := f.checkLen(maxFieldLen); err != nil {
		t.Error(err)
	}
}

func TestZeroFieldPanics(t *testing.T) {
	defer func() {
		if r := fmt.Sprint(recover()); !strings.Contains(r, "NewField") {
			t.Errorf("panic %q", r)
		}
	}()
	t.Error(new(Field).Evaluate(nil, nil))
}

func FuzzField(f *testing.F) {
	f.Add(uint64(1), uint64(998244353), uint16(400), uint16(290), uint8(0))
	f.Add(uint64(2), uint64(0), uint16(200), uint16(70), uint8(1))
	f.Add(uint64(3), uint64(math.MaxUint64), uint16(9), uint16(130), uint8(2))
	f.Fuzz(func(t *testing.T, seed, q uint64, xLen, yLen uint16, kind uint8) {
		for q = max(q, 2); !modular.IsPrime(q); {
			q--
		}
		rng := rand.New(rand.NewPCG(seed, 0))
		checkField(t, q, fieldOperand(rng, int(xLen%1200), q, int(kind)), fieldOperand(rng, int(yLen%1200), q, int(kind/3)))
	})
}
