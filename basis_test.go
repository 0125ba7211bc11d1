package ntt

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/ntt/ntt/internal/basis"
	"github.com/ntt/ntt/internal/roundingtest"
	"github.com/ntt/ntt/internal/testkit"
)

// basisOf returns a basis with count primes of each bit length.
func basisOf(t testing.TB, count int, bitLengths ...int) (*Basis, []uint64) {
	t.Helper()
	var primes []uint64
	for _, bits := range bitLengths {
		found, err := FindPrimes(bits, 2, count)
		if err != nil {
			t.Fatal(err)
		}
		primes = append(primes, found...)
	}
	b, err := NewBasis(primes)
	if err != nil {
		t.Fatal(err)
	}
	return b, primes
}

func basisRows(primes, n int) [][]uint64 {
	rows := make([][]uint64, primes)
	for i := range rows {
		rows[i] = testkit.Junk(n)
	}
	return rows
}

// checkBasis splits x and reconstructs it both ways, against math/big.
func checkBasis(t *testing.T, b *Basis, primes []uint64, x []*big.Int) {
	t.Helper()
	rows := basisRows(len(primes), len(x))
	b.Split(rows, x)
	q := big.NewInt(1)
	for i, p := range primes {
		bigP := new(big.Int).SetUint64(p)
		q.Mul(q, bigP)
		for j, c := range x {
			if want := new(big.Int).Mod(c, bigP).Uint64(); rows[i][j] != want {
				t.Fatalf("%v mod %d = %d, want %d", c, p, rows[i][j], want)
			}
			if j%2 == 1 {
				rows[i][j] += ^rows[i][j] / p * p // the largest unreduced form
			}
		}
	}
	if b.Product().Cmp(q) != 0 {
		t.Fatalf("Product() = %v, want %v", b.Product(), q)
	}
	unsigned, signed := make([]*big.Int, len(x)), make([]*big.Int, len(x))
	for j := 0; j < len(x); j += 3 {
		unsigned[j], signed[j] = big.NewInt(-7), new(big.Int).Lsh(q, 100)
	}
	b.Reconstruct(unsigned, rows)
	b.ReconstructSigned(signed, rows)
	for j, c := range x {
		want := new(big.Int).Mod(c, q)
		if unsigned[j].Cmp(want) != 0 {
			t.Fatalf("Reconstruct gives %v, want %v", unsigned[j], want)
		}
		if new(big.Int).Lsh(want, 1).Cmp(q) > 0 {
			want.Sub(want, q)
		}
		if signed[j].Cmp(want) != 0 {
			t.Fatalf("ReconstructSigned gives %v, want %v", signed[j], want)
		}
	}
}

func randomBasisInts(rng *rand.Rand, n, bits int) []*big.Int {
	x, data := make([]*big.Int, n), make([]byte, bits/8+1)
	for j := range x {
		for i := range data {
			data[i] = byte(rng.Uint64())
		}
		x[j] = new(big.Int).SetBytes(data)
		if x[j].Rsh(x[j], uint(8*len(data)-bits)); rng.IntN(2) == 0 {
			x[j].Neg(x[j])
		}
	}
	return x
}

// basisEdges returns the neighbours of 0, Q/2, Q and the first number that is too
// long for the tables, with both signs. Near the first three the estimated quotient
// is hardest to round. Minus the sum of all Q/p has the largest weights.
func basisEdges(b *Basis, primes []uint64) []*big.Int {
	q, cofactors := b.Product(), new(big.Int)
	for _, p := range primes {
		cofactors.Add(cofactors, new(big.Int).Quo(q, new(big.Int).SetUint64(p)))
	}
	tooLong := new(big.Int).Lsh(big.NewInt(1), uint(64*(q.BitLen()/64+1)))
	var x []*big.Int
	for _, centre := range []*big.Int{new(big.Int), new(big.Int).Rsh(q, 1), q, tooLong, cofactors} {
		for d := int64(-2); d <= 2; d++ {
			c := new(big.Int).Add(centre, big.NewInt(d))
			x = append(x, c, new(big.Int).Neg(c))
		}
	}
	return x
}

func TestBasis(t *testing.T) {
	forEachBackend(t, func(t *testing.T) {
		rng := testkit.NewRandom()
		for _, c := range [][]int{{1, 2}, {1, 64}, {1, 63}, {2, 32}, {2, 64}, {3, 50}, {5, 62}, {1, 2, 64, 17, 63, 31, 52}, {12, 60}} {
			b, primes := basisOf(t, c[0], c[1:]...)
			checkBasis(t, b, primes, nil)
			checkBasis(t, b, primes, basisEdges(b, primes))
			for _, bits := range []int{0, 1, 64, 65, 128, 129, b.Product().BitLen(), 3 * b.Product().BitLen()} {
				checkBasis(t, b, primes, randomBasisInts(rng, 1+rng.IntN(512), bits))
			}
		}
	})
}

func TestLargestBasis(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	b, primes := basisOf(t, basis.MaxPrimes, 64)
	checkBasis(t, b, primes, basisEdges(b, primes))
}

func TestBasisSplitsNilAsZero(t *testing.T) {
	b, _ := basisOf(t, 2, 30)
	rows := basisRows(2, 2)
	b.Split(rows, []*big.Int{nil, big.NewInt(5)})
	if got := fmt.Sprint(rows); got != "[[0 5] [0 5]]" {
		t.Errorf("rows = %s", got)
	}
}

func TestBasisDoesNotAllocateForEachCoefficient(t *testing.T) {
	b, primes := basisOf(t, 4, 60)
	x := randomBasisInts(testkit.NewRandom(), 2000, 240)
	rows, z := basisRows(len(primes), len(x)), make([]*big.Int, len(x))
	if n := testing.AllocsPerRun(2, func() { b.Split(rows, x); b.ReconstructSigned(z, rows) }); n > 10 {
		t.Errorf("%v allocations for %d coefficients", n, len(x))
	}
}

func TestNewBasisErrors(t *testing.T) {
	for want, lists := range map[error][][]uint64{
		ErrLength:   {nil},
		ErrModulus:  {{0}, {1}, {3, 2}, {5, 7, 5}},
		ErrNotPrime: {{7, 9}},
		ErrTooLarge: {make([]uint64, basis.MaxPrimes+1)},
	} {
		for _, primes := range lists {
			if _, err := NewBasis(primes); !errors.Is(err, want) {
				t.Errorf("NewBasis(%v): error %v, want %v", primes, err, want)
			}
		}
	}
}

func TestBasisPanicsBeforeWriting(t *testing.T) {
	b, _ := basisOf(t, 2, 30)
	rows, z := basisRows(3, 2), make([]*big.Int, 2)
	testkit.WantPanic(t, "3 rows for 2 primes", func() { b.Split(rows, z) })
	testkit.WantPanic(t, "1 rows for 2 primes", func() { b.ReconstructSigned(z, rows[:1]) })
	testkit.WantPanic(t, "row 1 has length 1", func() { b.Split([][]uint64{rows[0], rows[1][:1]}, z) })
	testkit.WantPanic(t, "row 0 has length 2", func() { b.Reconstruct(z[:1], rows[:2]) })
	testkit.WantPanic(t, "overlaps", func() { b.Split([][]uint64{rows[0], rows[0]}, z) })
	testkit.WantPanic(t, "not from NewBasis", func() { new(Basis).Reconstruct(z, nil) })
	if rows[0][0] != testkit.Junk(1)[0] || z[0] != nil {
		t.Errorf("rows %v and z %v were written", rows, z)
	}
}

func FuzzBasis(f *testing.F) {
	f.Add(uint8(56), uint8(2), []byte("\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x01"))
	f.Add(uint8(0), uint8(7), []byte{1, 0, 0})
	f.Fuzz(func(t *testing.T, bits, count uint8, data []byte) {
		b, primes := basisOf(t, 1+int(count%16), 8+int(bits%57))
		c := new(big.Int).SetBytes(data)
		checkBasis(t, b, primes, []*big.Int{c, new(big.Int).Neg(c)})
	})
}

func BenchmarkBasis(b *testing.B) {
	const n = 4096
	for _, count := range []int{2, 4, 16} {
		basis, _ := basisOf(b, count, 60)
		x := randomBasisInts(testkit.NewRandom(), n, 60*count)
		rows, z := basisRows(count, n), make([]*big.Int, n)
		run := func(name string, f func()) {
			b.Run(fmt.Sprintf("%s/%d", name, count), func(b *testing.B) {
				for b.Loop() {
					f()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/n, "ns/coefficient")
			})
		}
		run("Split", func() { basis.Split(rows, x) })
		run("ReconstructSigned", func() { basis.ReconstructSigned(z, rows) })
	}
}

func TestBasisInEveryRoundingMode(t *testing.T) {
	roundingtest.Each(t, func(t *testing.T) {
		b, primes := basisOf(t, testkit.Short(3, 40), 49, 64)
		checkBasis(t, b, primes, basisEdges(b, primes))
	})
}
