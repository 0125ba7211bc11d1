package fft

import (
	"math"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/internal/words"
)

// No product can show that the bound is wrong: true errors are thousands of times
// smaller. So these tests work it out again, from the figures of docs/algorithms.md.

// statedErrors are those of a pass of each radix, forward and back.
func statedErrors(k *Kernels) (passes [9][2]float64, product float64) {
	if k == generic {
		return [9][2]float64{2: {7.558, 7.558}, 3: {19.352, 13.522}, 4: {9.558, 9.558}}, 12.386
	}
	return [9][2]float64{
		2: {3.74, 3.74}, 3: {6.31, 7.47}, 4: {4.75, 4.74}, 5: {7.76, 8.93}, 6: {7.31, 8.47}, 7: {9.18, 10.36}, 8: {7.48, 7.44},
	}, 6.75
}

// At the largest norms that a plan admits, the proven error must be just below a half.
func TestBound(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		for _, p := range ps.byLength {
			passes, product := statedErrors(p.Kernels)
			// Two carries, the scale and its product, and the products of pairs.
			units, points := []float64{2, 2, 2, 2, product}, 2
			for _, l := range append(slices.Clone(p.levels), level{radix: 2}) {
				units, points = append(units, passes[l.radix][0], passes[l.radix][0], passes[l.radix][1]), points*l.radix
			}
			growth := number(1)
			for _, unit := range units {
				growth.Mul(growth, number(0).Add(number(1), number(unit*0x1p-53)))
			}
			relative, _ := growth.Sub(growth, number(1)).Float64()
			limit := 0.5 / relative
			if points != 2*p.Limbs || slices.Contains(units, 0) {
				t.Fatalf("%d limbs: the passes have %d points, and errors %v", p.Limbs, points, units)
			}
			if p.Admits(limit, 1) || p.Admits(1, maxColumn+1) || !p.Admits(min(0.99*limit, maxColumn), 1) {
				t.Errorf("%d limbs admit norms of up to %g, want just below %g", p.Limbs, p.maxNorms, limit)
			}
			// A sum has one more rounding.
			half := min(0.25/(relative+2*0x1p-53), maxColumn/2+1)
			if p.AdmitsSum(half, half) || !p.AdmitsSum(0.99*half, 0.99*half) {
				t.Errorf("%d limbs admit sums of up to %g, want just below %g", p.Limbs, p.maxNormSums, 2*half)
			}
		}
	})
}

// trueNorm is that of an operand's digits, with a carry in.
func trueNorm(x []uint64) float64 {
	x = slices.Concat([]uint64{1 << 63}, x, []uint64{0})
	var sum float64
	for i := planes; i < planes*len(x); i++ {
		sum += digitAt(x, i) * digitAt(x, i)
	}
	return math.Sqrt(sum)
}

func TestNorm(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		r := testkit.NewRandom()
		for _, n := range []int{1, 31, 32, 100, words.PerCall + 70} {
			operands := [][]uint64{testkit.RandomWords(r, n, 0), edgyLimbs(r, n)}
			for _, limb := range []uint64{0, testkit.AllOnes, 0x8000800080008000, 0x7fff7fff7fff7fff, 0x7fff80007fff8000, 0x80007fff80007fff, 0x0001ffff0000ffff} {
				operands = append(operands, testkit.Repeated(limb, n))
			}
			for _, x := range operands {
				if got, want := ps.Norm(x), trueNorm(x); got < want || got > want+6*math.Sqrt(float64(n))+3 || got > WorstNorm(n) {
					t.Errorf("%d limbs from %#x: a norm of %v, want just above %v", n, x[0], got, want)
				}
			}
		}
	})
}

// withNorm returns n limbs of the largest digits, and then of ones, whose norm is
// just below the given one.
func withNorm(n int, norm float64) []uint64 {
	x := testkit.Repeated(1, n)
	copy(x, testkit.Repeated(0x7fff7fff7fff7fff, int(norm*norm/(planes*0x7fff*0x7fff))))
	return x
}

func TestOperandsAtTheEdge(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		_, p := ps.Around(20_000)
		n, edge := p.Limbs/2, math.Sqrt(p.maxNorms)
		inside, outside := withNorm(n, 0.999*edge), withNorm(n, 1.001*edge)
		light := withNorm(n, 1.001*p.maxNorms/WorstNorm(n))
		worst := testkit.Repeated(0x8000800080008000, n)
		worst[0]-- // which carries nothing into the next digit, and so makes it the largest
		for i, c := range []struct {
			x, y []uint64
			want bool
		}{
			{inside, inside, true}, {inside, slices.Clone(inside), true}, {inside, light, true},
			{outside, outside, false}, {outside, slices.Clone(outside), false}, {worst, light, false}, {light, worst, false},
		} {
			if got := ps.AdmitsOperands(p, c.x, c.y); got != c.want {
				t.Errorf("case %d is admitted: %t", i, got)
			}
		}
		if !testing.Short() {
			checkMul(t, p, Operand{Limbs: inside}, Operand{Limbs: inside})
		}
	})
}

// Each result has a bound of its own, on the two products that it adds.
func TestRowsAtTheEdge(t *testing.T) {
	ps := newPlans([]*Kernels{generic}, limbs.For(isa.Generic))
	_, p := ps.Around(64)
	// An operand's length stands for its norm, in such units that a sum may be 100.
	norm := func(x []uint64) float64 { return float64(len(x)) * math.Sqrt(p.maxNormSums/100.5) }
	for result := range 4 {
		for _, c := range []struct {
			last int
			want bool
		}{{5, true}, {6, false}} {
			lengths, row, column := make([]int, 8), result&^1, 4+result%2
			lengths[row], lengths[column], lengths[row+1], lengths[column+2] = 3, 20, 8, c.last
			var operands []Operand
			for _, n := range lengths {
				operands = append(operands, Operand{Limbs: make([]uint64, n)})
			}
			if p.admitsRows(operands, norm) != c.want {
				t.Errorf("norms %v are admitted: %t", lengths, !c.want)
			}
		}
	}
}
