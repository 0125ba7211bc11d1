package extend

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

func allTables() []*Kernels { return Tables(slices.Max(isa.Runnable())) }

func TestKernelsAgainstTwins(t *testing.T) { checkTables(arithtest.AtEdges(t)) }

func FuzzKernels(f *testing.F) { arithtest.Fuzz(f, checkTables) }

func checkTables(run arithtest.Runner) {
	for _, k := range allTables() {
		run(k.ISA.String(), arith.Shoup62, arith.Shoup62.Accepts, func(tt arithtest.Source) {
			n := (1 + tt.IntN(3)) * k.Step
			k.checkDigits(tt, n)
			k.checkCombine(tt, n)
		})
	}
}

func (k *Kernels) checkDigits(tt arithtest.Source, n int) {
	s := newSource(tt.P, max(tt.Residues(1)[0], 1))
	s.digitBits = 1 + tt.Uint64N(61)
	s.digitMask = 1<<s.digitBits - 1
	x, fraction := tt.AnyWords(n), tt.AnyWords(n)
	for i := range fraction {
		fraction[i] = fraction[i]>>1 - 1<<62
	}
	want := [][]uint64{testkit.Junk(n), fraction, tt.Residues(n), testkit.Junk(n)}
	got := make([][]uint64, len(want))
	for i := range got {
		got[i] = tt.Fenced(want[i])
	}
	k.Share(got[0], got[1], got[2], tt.Fenced(x), &s, tt.C)
	k.Cut(got[0], got[3], &s)
	generic.Share(want[0], want[1], want[2], x, &s, tt.C)
	generic.Cut(want[0], want[3], &s)
	for i, name := range []string{"low digit", "fraction", "whole", "high digit"} {
		testkit.WantWords(tt, got[i], want[i], "%s modulo %d", name, tt.P)
	}
}

// checkCombine has digits that add up to just below the radix, or to less.
func (k *Kernels) checkCombine(tt arithtest.Source, n int) {
	rows, stride := 1+tt.IntN(12), n+tt.IntN(9)
	digits, weights := tt.AnyWords((rows-1)*stride+n), tt.Residues(rows)
	for i := range digits {
		digits[i] = digits[i] >> (64 - k.RadixBits) / uint64(rows)
	}
	want, twinWeights := make([]uint64, n), make([]uint64, rows)
	for j, weight := range weights {
		twinWeights[j] = modular.Mul(weight, 1<<(64-k.RadixBits), tt.P)
	}
	generic.Combine(want, digits, twinWeights, stride, tt.C)
	kernels := []combineKernel{k.Combine}
	if tt.P>>k.RadixBits == 0 {
		kernels = append(kernels, k.CombineNarrow)
	}
	for _, combine := range kernels {
		got := tt.Fenced(testkit.Junk(n))
		combine(got, tt.Fenced(digits), tt.Fenced(weights), stride, tt.C)
		tt.Want("combine", got, want)
	}
}

// The band that package rns states rests on this bound.
func TestFractionsFallShortByLittle(t *testing.T) {
	const n = 256
	r := testkit.NewRandom()
	for range 20 {
		q := testkit.PrimeFrom(1<<62-r.Uint64N(1<<60), 0, 2)
		s, y, fraction, whole := newSource(q, 1), make([]uint64, n), make([]uint64, n), make([]uint64, n)
		generic.Share(y, fraction, whole, testkit.RandomWords(r, n, 0), &s, &s.constants)
		for i := range n {
			exact, rest := bits.Div64(y[i]>>1, y[i]<<63, q)
			if short := exact - (whole[i]<<63 + fraction[i]); short > 1 || short == 1 && 4*rest >= q {
				t.Fatalf("%d/%d is short by %d + %d/%[2]d units", y[i], q, int64(short), rest)
			}
		}
	}
}

// primesBelow returns the largest primes below 2^bits.
func primesBelow(bits, count int) []uint64 {
	primes := []uint64{1 << bits}
	for range count {
		primes = append(primes, testkit.PrimeFrom(primes[len(primes)-1]-2, 0, 2))
	}
	return primes[1:]
}

// The largest shares have the largest digits, and chooseDigits leaves them no room to
// spare where the count of primes is next to a power of two.
func TestLargestShares(t *testing.T) {
	r, to := testkit.NewRandom(), []uint64{3, primesBelow(32, 1)[0], primesBelow(52, 1)[0], primesBelow(62, 1)[0]}
	for _, bits := range testkit.Short([]int{31, 50, 62}, []int{29, 30, 31, 32, 33, 49, 50, 51, 52, 53, 58, 60, 61, 62}) {
		primes := primesBelow(bits, 9)
		for count := range primes {
			checkShares(t, r, primes[:count+1], to)
		}
	}
}

func checkShares(t *testing.T, r *rand.Rand, from, to []uint64) {
	const n = 8
	number := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
	product := number(1)
	for _, q := range from {
		product.Mul(product, number(q))
	}
	residues := func(primes []uint64, x []*big.Int) (rows []uint64) {
		for _, q := range primes {
			for _, x := range x {
				rows = append(rows, new(big.Int).Mod(x, number(q)).Uint64())
			}
		}
		return rows
	}
	x := make([]*big.Int, n)
	for i := range x {
		x[i] = new(big.Int)
		for _, q := range from {
			cofactor := new(big.Int).Quo(product, number(q))
			x[i].Sub(x[i], cofactor.Mul(cofactor, number(1+r.Uint64N(1<<(2*i)))))
		}
	}
	src, want := residues(from, x), residues(to, x)
	for _, k := range allTables() {
		got := make([]uint64, len(want))
		rows := func(all []uint64) Rows { return func(i int) []uint64 { return all[i*n:][:n] } }
		New([]*Kernels{k}, from, to).Extend(rows(got), rows(src), n)
		testkit.WantWords(t, got, want, "%v, from %d", k.ISA, from)
	}
}

func TestDigitsFitTheRadix(t *testing.T) {
	for _, k := range allTables() {
		for bits := 2; bits <= 62; bits++ {
			for _, count := range []int{1, 2, 3, 4, 5, 8, 64, 700} {
				e := &Extender{kernels: k, sources: make([]source, count)}
				for i := range e.sources {
					e.sources[i].constants.P = 1<<bits - 1
				}
				e.chooseDigits()
				s, sum := &e.sources[0], new(big.Int)
				for rest, d := s.constants.P-1, 0; d < s.digits; rest, d = rest>>s.digitBits, d+1 {
					sum.Add(sum, new(big.Int).SetUint64(min(rest, s.digitMask)))
				}
				sum.Add(sum, big.NewInt(1)).Mul(sum, big.NewInt(int64(count)))
				if sum.BitLen() > k.RadixBits || s.digits*int(s.digitBits) < bits {
					t.Errorf("radix 2^%d, %d primes of %d bits: %d digits of %d bits", k.RadixBits, count, bits, s.digits, s.digitBits)
				}
			}
		}
	}
}

// Every product here has all of its low 52 bits set.
func TestCombineTakesItsMostRows(t *testing.T) {
	const p, weight = 1<<62 - 57, 1<<52 - 1
	c := arith.Shoup62.NewConstants(arith.NewMontgomery(p))
	for _, k := range allTables() {
		for _, rows := range []int{maxRows, maxRows + 1} {
			if !k.takes(rows) {
				continue
			}
			z := make([]uint64, k.Step)
			k.Combine(z, testkit.Repeated(1, k.Step), testkit.Repeated(weight, rows), 0, &c)
			if got := modular.Mul(z[0], modular.Pow(2, uint64(k.RadixBits), p), p); got != modular.Mul(uint64(rows), weight, p) {
				t.Errorf("%v is wrong for %d rows", k.ISA, rows)
			}
		}
	}
}
