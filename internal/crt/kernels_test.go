package crt

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/arith/arithtest"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

func TestKernelsAgainstTwins(t *testing.T) { checkTables(arithtest.AtEdges(t)) }

func FuzzKernels(f *testing.F) { arithtest.Fuzz(f, checkTables) }

func runnableTables() []*Kernels {
	list := []*Kernels{generic}
	for _, k := range vectorKernels {
		if slices.Contains(isa.Runnable(), k.ISA) {
			list = append(list, k)
		}
	}
	return list
}

func checkTables(run arithtest.Runner) {
	for _, k := range runnableTables() {
		run(k.ISA.String(), k.Arithmetic, k.Accepts, func(tt arithtest.Source) {
			k.checkPack(tt)
			k.checkDigit(tt)
		})
		run(k.ISA.String()+"/ScaleAdd/"+k.Name, arith.Shoup62, arith.Shoup62.Accepts, k.checkScaleAdd)
	}
}

func (k *Kernels) checkPack(tt arithtest.Source) {
	for width := 1; width <= 2; width++ {
		n := (1 + tt.IntN(3)) * k.Step
		limbs, dst, want := tt.AnyWords(n*width), tt.Fenced(make([]uint64, n)), make([]uint64, n)
		if tt.P < 1<<arith.PieceBits {
			clear(limbs)
			for i, residue := range tt.Residues(n) {
				limbs[i*width] = residue
			}
		}
		mirror := [...][]uint64{dst, tt.Fenced(dst)}[tt.IntN(2)]
		k.Pack[width](dst, mirror, tt.Fenced(limbs), 0, tt.C)
		generic.Pack[width](want, want, limbs, 0, tt.TwinC)
		tt.Want(fmt.Sprint("pack", width), tt.Decode(dst, k.Ranges.Forward), want)
		testkit.WantWords(tt.T, mirror, dst, "the mirror of pack%d", width)
	}
}

func (k *Kernels) checkDigit(tt arithtest.Source) {
	m := tt.Montgomery
	for i, kernel := range k.Digit {
		var factors, twinFactors garnerFactors
		for j, residue := range tt.Residues(i + 1) {
			factors[j], twinFactors[j] = k.Encode(m, m.ToForm(residue)), generic.Encode(m, m.ToForm(residue))
		}
		n := (1 + tt.IntN(3)) * k.Step
		values, residues := tt.Values(n, k.Ranges.Inverse, false)
		want := tt.Residues(i*digitPitch + n)
		got := tt.Fenced(want)
		kernel(got, values, nil, &factors, tt.C)
		generic.Digit[i](want, residues, nil, &twinFactors, tt.TwinC)
		tt.Want(fmt.Sprint("digit", i), got, want)
	}
}

func (k *Kernels) checkScaleAdd(tt arithtest.Source) {
	n, factor := (1+tt.IntN(5))*k.Step, tt.Residues(1)[0]
	z, x := tt.Residues(n), tt.AnyWords(n)
	w, want := arith.Shoup62.Encode(tt.Montgomery, tt.ToForm(factor)), make([]uint64, n)
	for i := range want {
		want[i] = z[i] + modular.Mul(x[i], factor, tt.P)
	}
	z = tt.Fenced(z)
	k.ScaleAdd(z, tt.Fenced(x), w, tt.C.Multiples)
	tt.Want("ScaleAdd", z, want)
}

// TestRecombine checks the kernels and their twins against the definition, with
// the largest digits among the cases.
func TestRecombine(t *testing.T) {
	r := testkit.NewRandom()
	for _, k := range runnableTables() {
		for _, primes := range listsOf(k.Arithmetic) {
			c := NewConverter(k, nil, primes)
			for _, s := range primes.Packings {
				for round := range 16 {
					count := 8 * (1 + round/4)
					digits, want := make([]uint64, (s.Primes-1)*digitPitch+2+count), new(big.Int)
					weight := big.NewInt(1)
					for i, prime := range primes.List[:s.Primes] {
						for j := range count - 3 {
							digit := [...]uint64{prime.P - 1, prime.P>>partBits<<partBits - 1, r.Uint64N(prime.P)}[min(round%4, 2)]
							digits[i*digitPitch+2+j] = digit
							term := new(big.Int).Mul(weight, new(big.Int).SetUint64(digit))
							want.Add(want, term.Lsh(term, uint(64*s.Width*j)))
						}
						weight = testkit.IntOf(prime.product)
					}
					side, n := guard.Sides[r.IntN(2)], count*s.Width
					even, odd := guard.Copy(t, side, testkit.Repeated(testkit.AllOnes, n)), guard.Copy(t, side, testkit.Repeated(testkit.AllOnes, n+1))
					odd[0] = 0
					k.Recombine[s.Width](even, odd, guard.Copy(t, side, digits), c.weights[s.Width], &c.constants[0])
					if got := testkit.IntOf(even); got.Add(got, testkit.IntOf(odd[:n])).Cmp(want) != 0 {
						t.Fatalf("%s, packing %v: got %x, want %x", k.Name, s, got, want)
					}
				}
			}
		}
	}
}
