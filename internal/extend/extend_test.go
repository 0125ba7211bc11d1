package extend

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/vec"
)

func allTables() []*Kernels { return tables(slices.Max(isa.Runnable())) }

func TestKernelsAgainstTwins(t *testing.T) { checkTables(arithtest.AtEdges(t)) }

func FuzzKernels(f *testing.F) { arithtest.Fuzz(f, checkTables) }

func checkTables(run arithtest.Runner) {
	for _, k := range allTables() {
		run(k.ISA.String(), arith.Shoup62, arith.Shoup62.Accepts, func(tt arithtest.Source) {
			n := (1 + tt.IntN(3)) * k.Step
			k.checkCut(tt, n)
			k.checkCombine(tt, n)
		})
		if k.CombineFloats != nil {
			run(k.ISA.String(), arith.Float50, func(p uint64) bool { return p < 1<<floatPrimeBits }, func(tt arithtest.Source) {
				for i, kernel := range k.CombineFloats {
					kernel.check(tt, i+1, (1+tt.IntN(3))*k.Step)
				}
			})
		}
	}
}

func doubles(x []uint64) (words []uint64) {
	for _, x := range x {
		words = append(words, math.Float64bits(float64(int64(x))))
	}
	return words
}

func (k *Kernels) checkCut(tt arithtest.Source, n int) {
	x, got, want := tt.Fenced(tt.AnyWords(n)), tt.Fenced(testkit.Junk(n)), make([]uint64, n)
	p := piece{tt.Uint64N(62), 1<<(1+tt.IntN(50)) - 1}
	generic.Cut(want, x, &p)
	k.Cut(got, x, &p)
	testkit.WantWords(tt, got, want, "piece %v", p)
	if k.CutFloats != nil {
		k.CutFloats(got, x, &p)
		testkit.WantWords(tt, got, doubles(want), "piece %v in doubles", p)
	}
}

// twinSum is the twin's sum, divided by 2^bits. The start is the last of the weights.
func twinSum(tt arithtest.Source, n int, pieces, weights []uint64, stride, bits int) []uint64 {
	z, rows := make([]uint64, n), len(weights)-1
	scaled := make([]uint64, len(weights))
	tt.Scale(scaled, weights, tt.ToForm(modular.Pow(2, uint64(64-bits), tt.P)))
	generic.Combine(z, pieces, scaled[:rows], stride, arith.Twiddle{scaled[rows]}, tt.TwinC)
	return z
}

// checkCombine has pieces that add up to just below the radix, or to less.
func (k *Kernels) checkCombine(tt arithtest.Source, n int) {
	rows, stride := 1+tt.IntN(12), n+tt.IntN(9)
	pieces, weights := tt.AnyWords((rows-1)*stride+n), tt.Residues(rows+1)
	for i := range pieces {
		pieces[i] = pieces[i] >> (64 - k.RadixBits) / uint64(rows)
	}
	kernels := []combineKernel{k.Combine}
	if k.CombineNarrow != nil && tt.P>>k.RadixBits == 0 {
		kernels = append(kernels, k.CombineNarrow)
	}
	for _, combine := range kernels {
		got := tt.Fenced(testkit.Junk(n))
		combine(got, tt.Fenced(pieces), tt.Fenced(weights[:rows]), stride, k.columns(weights[rows]), tt.C)
		tt.Want("combine", got, twinSum(tt, n, pieces, weights, stride, k.RadixBits))
	}
}

// check has, half the time, long pieces and weights that are all large and of one sign.
func (k floatKernel) check(tt arithtest.Source, rows, n int) {
	stride := n + tt.IntN(9)
	pieces, weights := tt.AnyWords((rows-1)*stride+n), tt.Residues(rows+1)
	if sign := tt.Uint64N(4); sign < 2 {
		for i := range pieces {
			pieces[i] |= 15 << 60
		}
		for j := range weights {
			gap := tt.Uint64N(tt.P>>tt.IntN(50)/16 + 1)
			weights[j] = [...]uint64{tt.P/2 - gap, tt.P/2 + 1 + gap}[sign]
		}
	}
	for i := range pieces {
		pieces[i] >>= 64 - k.pieceBits
	}
	weights[0] = 1
	var centred []uint64
	for _, weight := range weights {
		centred = append(centred, uint64(tt.Centre(weight)))
	}
	got, factors := tt.Fenced(testkit.Junk(n)), doubles(centred)
	k.combine(got, tt.Fenced(doubles(pieces)), tt.Fenced(factors[:rows]), stride, arith.Twiddle{factors[rows]}, tt.C)
	tt.Want("combine in doubles", got, twinSum(tt, n, pieces, weights, stride, 0))
}

// primesBelow returns the largest primes below 2^bits.
func primesBelow(bits, count int) []uint64 {
	primes := []uint64{1 << bits}
	for range count {
		primes = append(primes, testkit.PrimeFrom(primes[len(primes)-1]-2, 0, 2))
	}
	return primes[1:]
}

// A form leaves the largest digits no room to spare where the count of primes is next
// to a power of two, or their size is that of a piece.
func TestLargestDigits(t *testing.T) {
	r, to := testkit.NewRandom(), []uint64{3}
	for _, bits := range []int{32, 50, 51, 52, 53, 62} {
		to = append(to, primesBelow(bits, 1)...)
	}
	for _, bits := range testkit.Short([]int{31, 50, 62}, []int{29, 30, 31, 32, 33, 47, 48, 49, 50, 51, 52, 53, 58, 60, 61, 62}) {
		primes := primesBelow(bits, 9)
		for count := range primes {
			checkLargestDigits(t, r, primes[:count+1], to)
		}
	}
}

func checkLargestDigits(t *testing.T, r *rand.Rand, from, to []uint64) {
	const n = 8
	number := func(x uint64) *big.Int { return new(big.Int).SetUint64(x) }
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
			x[i].Mul(x[i], number(q)).Add(x[i], number(q/2-r.Uint64N(1<<(3*i))))
		}
	}
	src, want := residues(from, x), residues(to, x)
	for _, k := range allTables() {
		got := make([]uint64, len(want))
		rows := func(all []uint64) Rows { return func(i int) []uint64 { return all[i*n:][:n] } }
		newExtender([]*Kernels{k}, vec.Tables(k.ISA), from, to).Extend(rows(got), rows(src), n)
		testkit.WantWords(t, got, want, "%v, from %d", k.ISA, from)
	}
}

func TestPiecesFitTheirKernels(t *testing.T) {
	for _, k := range allTables() {
		for bits := 2; bits <= 62; bits++ {
			for _, count := range []int{1, 2, 3, 4, 5, 6, 7, 8, 64, 200} {
				primes := testkit.Repeated(1<<bits-1, count)
				sum, covered := new(big.Int), uint64(0)
				for _, p := range k.integerForm(primes).pieces[0] {
					sum.Add(sum, new(big.Int).SetUint64(min((primes[0]-1)>>p.shift, p.mask)))
					covered += p.mask << p.shift
				}
				if sum.Mul(sum, big.NewInt(int64(count))).BitLen() > k.RadixBits || covered&primes[0] != primes[0] {
					t.Errorf("radix 2^%d, %d primes of %d bits: pieces add up to %d, and cover %#x", k.RadixBits, count, bits, sum, covered)
				}
				if f := k.floatForm(primes); f.pieces != nil {
					for i, kernel := range k.CombineFloats[:f.rows(count)] {
						if f.pieces[0][0].mask>>kernel.pieceBits != 0 {
							t.Errorf("%v, %d primes of %d bits: pieces are too long for a sum of %d doubles", k.ISA, count, bits, i+1)
						}
					}
				}
			}
		}
	}
}

// Every product here has all of its low 52 bits set, and so has the start.
func TestCombineTakesItsMostRows(t *testing.T) {
	const p, weight = 1<<62 - 57, 1<<52 - 1
	c := arith.Shoup62.NewConstants(arith.NewMontgomery(p))
	for _, k := range allTables() {
		for _, rows := range []int{maxRows, maxRows + 1} {
			if !k.takes(rows) {
				continue
			}
			z := make([]uint64, k.Step)
			k.Combine(z, testkit.Repeated(1, k.Step), testkit.Repeated(weight, rows), 0, k.columns(weight), &c)
			if got := modular.Mul(z[0], modular.Pow(2, uint64(k.RadixBits), p), p); got != modular.Mul(uint64(rows+1), weight, p) {
				t.Errorf("%v is wrong for %d rows", k.ISA, rows)
			}
		}
	}
}
