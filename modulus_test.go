package ntt

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// checkElementwise compares every operation with math/big, out of place and in place.
func checkElementwise(t *testing.T, r *rand.Rand, q uint64, n int) {
	t.Helper()
	pick := func(q uint64) []uint64 {
		words := testkit.RandomWords(r, n, q)
		for i := range words {
			words[i] = [...]uint64{0, 1, q - 1, q - 2, q / 2, words[i]}[min(r.IntN(10), 5)]
		}
		return words
	}
	x, y, old, words, c := pick(q), pick(q), pick(q), pick(0), r.Uint64()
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
		{"MulMontgomery", x, (*Modulus).MulMontgomery, func(z, x, y *big.Int) *big.Int { return z.Mul(x, y).Mul(z, inverse) }},
		{"Neg", x, func(m *Modulus, z, x, _ []uint64) { m.Neg(z, x) }, func(z, x, _ *big.Int) *big.Int { return z.Neg(x) }},
		{"Reduce", words, func(m *Modulus, z, x, _ []uint64) { m.Reduce(z, x) }, func(_, x, _ *big.Int) *big.Int { return x }},
		{"Scale", x, func(m *Modulus, z, x, _ []uint64) { m.Scale(z, x, c) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, number(c)) }},
		{"ToMontgomery", x, func(m *Modulus, z, x, _ []uint64) { m.ToMontgomery(z, x) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, radix) }},
		{"FromMontgomery", x, func(m *Modulus, z, x, _ []uint64) { m.FromMontgomery(z, x) },
			func(z, x, _ *big.Int) *big.Int { return z.Mul(x, inverse) }},
	} {
		inPlace, start := r.IntN(2) == 0, old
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
	if !slices.Equal(a, testkit.Repeated(7, 9)) {
		t.Errorf("the panics left %v", a)
	}
}

func FuzzElementwise(f *testing.F) {
	f.Add(uint64(1), uint64(1<<50-1), uint8(70))
	f.Add(uint64(0), uint64(1<<62-1), uint8(33))
	f.Fuzz(func(t *testing.T, seed, q uint64, n uint8) {
		checkElementwise(t, rand.New(rand.NewPCG(seed, q)), max(q>>(seed%62)|1, 3), int(n))
	})
}
