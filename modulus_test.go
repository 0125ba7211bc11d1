package ntt

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// edgeValues returns n numbers below a bound, where 0 means 2^64, many of them at its ends.
func edgeValues(r *rand.Rand, n int, bound uint64) []uint64 {
	words := testkit.RandomWords(r, n, bound)
	for i := range words {
		words[i] = [...]uint64{0, 1, bound - 1, bound - 2, bound / 2, words[i]}[min(r.IntN(10), 5)]
	}
	return words
}

// lazyLimit is the documented bound of a lazy operand.
func lazyLimit(q uint64) uint64 {
	return q * [...]uint64{8, 4, 1, 1}[max(bits.Len64(q)-61, 0)]
}

// checkElementwise compares every operation with math/big, out of place and in place.
func checkElementwise(t *testing.T, r *rand.Rand, q uint64, n int) {
	t.Helper()
	pick := func(bound uint64) []uint64 { return edgeValues(r, n, bound) }
	x, y, old, words, c := pick(q), pick(q), pick(q), pick(0), r.Uint64()
	lazyX, lazyY := pick(lazyLimit(q)), pick(lazyLimit(q))
	number := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	modulus, radix := number(q), testkit.IntOf([]uint64{0, 1})
	inverse := new(big.Int).ModInverse(radix, modulus)
	for _, op := range []struct {
		name string
		x    []uint64
		do   func(m *Modulus, z, x, y []uint64)
		want func(z, x, y *big.Int) *big.Int
	}{
		{"Add", x, (*Modulus).Add, (*big.Int).Add},
		{"Sub", x, (*Modulus).Sub, (*big.Int).Sub},
		{"Mul", x, (*Modulus).Mul, (*big.Int).Mul},
		{"MulAdd", x, (*Modulus).MulAdd, func(z, x, y *big.Int) *big.Int { return z.Add(z, x.Mul(x, y)) }},
		{"MulAddMontgomery", lazyX, (*Modulus).MulAddMontgomery,
			func(z, x, y *big.Int) *big.Int { return z.Add(z, x.Mul(x, y).Mul(x, inverse)) }},
		{"SubScale", lazyX, func(m *Modulus, z, x, y []uint64) { m.SubScale(z, x, y, c) },
			func(z, x, y *big.Int) *big.Int { return z.Sub(x, y).Mul(z, number(c)) }},
		{"AddScalar", lazyX, func(m *Modulus, z, x, _ []uint64) { m.AddScalar(z, x, c) },
			func(z, x, _ *big.Int) *big.Int { return z.Add(x, number(c)) }},
		{"MulMontgomery", lazyX, (*Modulus).MulMontgomery, func(z, x, y *big.Int) *big.Int { return z.Mul(x, y).Mul(z, inverse) }},
		{"Neg", x, func(m *Modulus, z, x, _ []uint64) { m.Neg(z, x) }, func(z, x, _ *big.Int) *big.Int { return z.Neg(x) }},
		{"Reduce", words, func(m *Modulus, z, x, _ []uint64) { m.Reduce(z, x) }, func(_, x, _ *big.Int) *big.Int { return x }},
		{"Scale", x, func(m *Modulus, z, x, _ []uint64) { m.Scale(z, x, c) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, number(c)) }},
		{"ToMontgomery", x, func(m *Modulus, z, x, _ []uint64) { m.ToMontgomery(z, x) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, radix) }},
		{"FromMontgomery", x, func(m *Modulus, z, x, _ []uint64) { m.FromMontgomery(z, x) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, inverse) }},
	} {
		inPlace, start, y := r.IntN(2) == 0, old, y
		if op.name == "SubScale" {
			y = lazyY
		} else if op.name == "MulAddMontgomery" && inPlace {
			op.x = x // z may not be lazy
		}
		if inPlace {
			start = op.x
		}
		want := make([]uint64, n)
		for i := range want {
			z := op.want(number(start[i]), number(op.x[i]), number(y[i]))
			want[i] = z.Mod(z, modulus).Uint64()
		}
		z, source := guard.Copy(t, guard.End, start), op.x
		if inPlace {
			source = z
		}
		eachBackend(func() {
			copy(z, start)
			op.do(mustModulus(t, q), z, source, y)
			testkit.WantWords(t, z, want, "%s, %s modulo %d", Backend(), op.name, q)
		})
	}
}

func TestElementwise(t *testing.T) {
	r := testkit.NewRandom()
	for bits := 2; bits <= 64; bits++ {
		checkElementwise(t, r, 1<<(bits-1)+1, r.IntN(testkit.Short(40, 300)))
		checkElementwise(t, r, testkit.AllOnes>>(64-bits), r.IntN(testkit.Short(40, 300)))
	}
	for _, q := range arithtest.EdgePrimes() {
		checkElementwise(t, r, q, testkit.Short(33, 333))
	}
	checkElementwise(t, r, 1e9+7, 0)
	checkElementwise(t, r, 1e9+7, 2*words.PerCall+19)
}

// checkMulSum compares both sums with scalar arithmetic. z may be a row of y.
func checkMulSum(t *testing.T, r *rand.Rand, q uint64, n, terms int) {
	t.Helper()
	x, y, want := make([][]uint64, terms), make([][]uint64, terms), make([]uint64, n)
	for j := range terms {
		if x[j], y[j] = edgeValues(r, n, lazyLimit(q)), edgeValues(r, n, q); n > 0 {
			x[j][0], y[j][0] = lazyLimit(q)-1, q-1
		}
		for i := range want {
			want[i] = arith.AddMod(want[i], modular.Mul(x[j][i], y[j][i], q), q)
		}
	}
	z, old := guard.Copy(t, guard.End, want), testkit.Junk(n)
	if terms > 0 && r.IntN(2) == 0 {
		j := r.IntN(terms)
		old, y[j] = y[j], z
	}
	eachBackend(func() {
		m := mustModulus(t, q)
		copy(z, old)
		m.MulSum(z, x, y)
		testkit.WantWords(t, z, want, "%s, MulSum of %d modulo %d", Backend(), terms, q)
		copy(z, old)
		m.MulSumMontgomery(z, x, y)
		m.ToMontgomery(z, z)
		testkit.WantWords(t, z, want, "%s, MulSumMontgomery of %d modulo %d", Backend(), terms, q)
	})
}

func TestMulSum(t *testing.T) {
	r := testkit.NewRandom()
	for _, q := range append(arithtest.EdgePrimes(), 15, testkit.AllOnes) {
		checkMulSum(t, r, q, r.IntN(100), r.IntN(8))
	}
	for _, q := range []uint64{1<<50 - 1, 1<<62 - 1}[:testkit.Short(1, 2)] {
		checkMulSum(t, r, q, 33, testkit.Short(1025, 5000))
	}
	checkMulSum(t, r, 1e9+7, 0, 2)
	checkMulSum(t, r, 1e9+7, 40, 0)
	checkMulSum(t, r, 1e9+7, 563, 2)
}

// checkInverse multiplies the inverses back, out of place and in place.
func checkInverse(t *testing.T, r *rand.Rand, q uint64, n int) {
	t.Helper()
	x, z := edgeValues(r, n, q), guard.Copy(t, guard.End, testkit.Junk(n))
	eachBackend(func() {
		source := x
		if r.IntN(2) == 0 {
			source = append(z[:0], x...)
		}
		mustModulus(t, q).Inverse(z, source)
		for i := range x {
			if z[i] >= q || x[i] == 0 && z[i] != 0 || x[i] != 0 && modular.Mul(x[i], z[i], q) != 1 {
				t.Fatalf("%s, element %d of %d: 1/%d modulo %d is not %d", Backend(), i, n, x[i], q, z[i])
			}
		}
	})
}

func TestModulusInverse(t *testing.T) {
	r := testkit.NewRandom()
	for _, q := range append(arithtest.EdgePrimes(), 1<<64-1<<32+1, 1<<64-59) {
		checkInverse(t, r, q, r.IntN(testkit.Short(100, 500)))
	}
	for _, n := range []int{0, 1, 2, 3, 5, 65, words.PerCall + 1} {
		checkInverse(t, r, 12289, n)
	}
}

func TestElementwiseAllocatesNothing(t *testing.T) {
	if testkit.RaceEnabled {
		t.Skip("the race detector empties pools")
	}
	m, z, x := mustModulus(t, 1e9+7), make([]uint64, 100), make([]uint64, 100)
	if count := testing.AllocsPerRun(20, func() {
		m.MulSum(z, [][]uint64{x, x}, [][]uint64{x, x})
		m.MulAddMontgomery(z, x, x)
		m.SubScale(z, x, x, 2)
		m.AddScalar(z, x, 2)
		m.Inverse(z, x)
	}); count != 0 {
		t.Errorf("%v allocations", count)
	}
}

func TestElementwiseRangeChecks(t *testing.T) {
	if !check.Enabled {
		t.Skip("needs the tag nttcheck")
	}
	const q = 17
	m, z, x, y := mustModulus(t, q), make([]uint64, 3), make([]uint64, 3), make([]uint64, 3)
	rows := func(x []uint64) [][]uint64 { return [][]uint64{make([]uint64, 3), x} }
	for name, c := range map[string]struct {
		multiples map[string]uint64
		do        func()
	}{
		"Add":              {map[string]uint64{"x": 1, "y": 1}, func() { m.Add(z, x, y) }},
		"AddScalar":        {map[string]uint64{"x": 8}, func() { m.AddScalar(z, x, 1) }},
		"Sub":              {map[string]uint64{"x": 1, "y": 1}, func() { m.Sub(z, x, y) }},
		"Neg":              {map[string]uint64{"x": 1}, func() { m.Neg(z, x) }},
		"Mul":              {map[string]uint64{"x": 1, "y": 1}, func() { m.Mul(z, x, y) }},
		"MulAdd":           {map[string]uint64{"z": 1, "x": 1, "y": 1}, func() { m.MulAdd(z, x, y) }},
		"MulSum":           {map[string]uint64{"x[1]": 8, "y[1]": 1}, func() { m.MulSum(z, rows(x), rows(y)) }},
		"Scale":            {map[string]uint64{"x": 1}, func() { m.Scale(z, x, 1) }},
		"SubScale":         {map[string]uint64{"x": 8, "y": 8}, func() { m.SubScale(z, x, y, 1) }},
		"Inverse":          {map[string]uint64{"x": 1}, func() { m.Inverse(z, x) }},
		"ToMontgomery":     {map[string]uint64{"x": 1}, func() { m.ToMontgomery(z, x) }},
		"FromMontgomery":   {map[string]uint64{"x": 1}, func() { m.FromMontgomery(z, x) }},
		"MulMontgomery":    {map[string]uint64{"x": 8, "y": 1}, func() { m.MulMontgomery(z, x, y) }},
		"MulAddMontgomery": {map[string]uint64{"z": 1, "x": 8, "y": 1}, func() { m.MulAddMontgomery(z, x, y) }},
		"MulSumMontgomery": {map[string]uint64{"x[1]": 8, "y[1]": 1}, func() { m.MulSumMontgomery(z, rows(x), rows(y)) }},
	} {
		for operand, multiple := range c.multiples {
			element := &map[byte][]uint64{'z': z, 'x': x, 'y': y}[operand[0]][2]
			*element = multiple*q - 1
			c.do()
			*element = multiple * q
			testkit.WantPanic(t, fmt.Sprintf("Modulus.%s: %s[2] = %d ", name, operand, multiple*q), c.do)
			*element = 0
		}
	}
}

func TestElementwiseKnownFaults(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		const n, q = 35, 0x7fe01001
		z := testkit.Repeated(41834706795195925, n)
		mustModulus(t, 4440955546175441).Reduce(z, z)
		testkit.WantWords(t, z, testkit.Repeated(1866106879616956, n), "Reduce")
		m, x := mustModulus(t, q), testkit.Repeated(0x6e63593a, n)
		m.Mul(z, x, x)
		testkit.WantWords(t, z, testkit.Repeated(364272609, n), "Mul")
		z = testkit.Repeated(q-1, n)
		m.MulAdd(z, x, x)
		testkit.WantWords(t, z, testkit.Repeated(364272608, n), "MulAdd")
	})
}

// TestMulWithTheRoughestQuotient has factors, found by search, whose quotient
// arith.Shoup61 estimates 4 too low. Random ones hardly ever lose that much.
func TestMulWithTheRoughestQuotient(t *testing.T) {
	const n, q, x, y = 35, 0x1fd031569ed8ac0f, 0x1fd0004d1ec25d36, 0x1fcd688f316056f7
	forEachBackend(t, func(t *testing.T) {
		z := testkit.Repeated(x, n)
		mustModulus(t, q).Mul(z, z, testkit.Repeated(y, n))
		testkit.WantWords(t, z, testkit.Repeated(modular.Mul(x, y, q), n), "Mul")
	})
}

func TestModulusMistakes(t *testing.T) {
	for _, q := range []uint64{0, 1, 2, 4, 1 << 63} {
		if m, err := NewModulus(q); m != nil || !errors.Is(err, ErrModulus) {
			t.Errorf("NewModulus(%d): error %v", q, err)
		}
	}
	m, a := mustModulus(t, 15), testkit.Repeated(7, 9)
	testkit.WantPanic(t, "length 2, want 3", func() { m.Add(a[:3], a[3:6], a[6:8]) })
	testkit.WantPanic(t, "length 4, want 3", func() { m.Neg(a[:3], a[3:7]) })
	testkit.WantPanic(t, "overlaps", func() { m.Mul(a[3:6], a[:3], a[5:8]) })
	testkit.WantPanic(t, "not from", func() { new(Modulus).Add(nil, nil, nil) })
	testkit.WantPanic(t, "not from", func() { new(Modulus).MulSum(nil, nil, nil) })
	testkit.WantPanic(t, "x has 1 rows and y has 0", func() { m.MulSum(a[:3], [][]uint64{a[3:6]}, nil) })
	testkit.WantPanic(t, "length 2, want 3", func() { m.MulSum(a[:3], [][]uint64{a[3:6], a[3:6]}, [][]uint64{a[3:6], a[3:5]}) })
	testkit.WantPanic(t, "overlaps", func() { m.MulSumMontgomery(a[:3], [][]uint64{a[2:5]}, [][]uint64{a[3:6]}) })
	for range 2 {
		testkit.WantPanic(t, "Modulus.Inverse: the modulus 15 is not prime", func() { m.Inverse(a, a) })
	}
	if !slices.Equal(a, testkit.Repeated(7, 9)) {
		t.Errorf("the panics left %v", a)
	}
}

func FuzzElementwise(f *testing.F) {
	f.Add(uint64(1), uint64(1<<50-1), uint8(70))
	f.Add(uint64(0), uint64(1<<62-1), uint8(33))
	f.Fuzz(func(t *testing.T, seed, q uint64, n uint8) {
		r, q := rand.New(rand.NewPCG(seed, q)), max(q>>(seed%62)|1, 3)
		checkElementwise(t, r, q, int(n))
		checkMulSum(t, r, q, int(n), r.IntN(20))
		checkInverse(t, r, max(testkit.PrimeFrom(q, 0, 2), 3), int(n))
	})
}
