package fft

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/testkit"
)

// forEachTable runs f on plans for each table of kernels that the CPU can run.
func forEachTable(t *testing.T, f func(t *testing.T, ps *Plans)) {
	for _, k := range runnableTables() {
		t.Run(k.ISA.String(), func(t *testing.T) { f(t, newPlans([]*Kernels{k}, limbs.For(k.ISA))) })
	}
}

func runnableTables() []*Kernels {
	list := []*Kernels{generic}
	for _, k := range vectorKernels {
		if slices.Contains(isa.Runnable(), k.ISA) {
			list = append(list, k)
		}
	}
	return list
}

func (x Operand) value() *big.Int {
	v := testkit.IntOf(x.Limbs)
	return v.Add(v, new(big.Int).SetUint64(x.Carry))
}

// checkMul compares plain and prepared products with math/big.
func checkMul(t *testing.T, p *Plan, x, y Operand) {
	t.Helper()
	modulus := make([]uint64, p.Limbs+1)
	modulus[0], modulus[p.Limbs] = 1, 1
	product := new(big.Int).Mul(x.value(), y.value())
	want := testkit.LimbsOfInt(product.Mod(product, testkit.IntOf(modulus)), p.Limbs+1)
	values := make([]uint64, p.Words())
	p.Transform(values, y)
	for _, values := range [][]uint64{nil, values} {
		mul := func(z []uint64) { z[p.Limbs] = p.Mul(z[:p.Limbs], x, y, values) }
		testkit.WantResult(t, mul, want, "%d x %d limbs in %d, prepared: %t", len(x.Limbs), len(y.Limbs), p.Limbs, values != nil)
	}
}

func TestMul(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		r := testkit.NewRandom()
		for _, p := range ps.plans {
			h := p.Limbs
			if h > testkit.Short(512, 4096) {
				break
			}
			for kind, n := range [][2]int{{h, h}, {h / 2, h / 2}, {h/2 + 1, 1 + r.IntN(h)}, {h, 1}, {h / 2, h}, {1 + r.IntN(h), h - 1}} {
				x := Operand{testkit.Operand(r, n[0], kind), r.Uint64N(2)}
				checkMul(t, p, x, Operand{testkit.Operand(r, n[1], r.Int()), r.Uint64N(2)})
				checkMul(t, p, x, x)
			}
		}
	})
}

func BenchmarkMul(b *testing.B) {
	for _, k := range runnableTables() {
		for _, p := range newPlans([]*Kernels{k}, limbs.For(k.ISA)).plans {
			b.Run(fmt.Sprint(k.ISA, "/", p.Limbs), func(b *testing.B) {
				z, x, y := testkit.Factors(p.Limbs/2, p.Limbs/2)
				for b.Loop() {
					p.Mul(z, Operand{Limbs: x}, Operand{Limbs: y}, nil)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(x)), "ns/limb")
			})
		}
	}
}

// Results of 0, -1, -2 and 1 take every way through the last reduction.
func TestMulWrapsToTheEnds(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		r, p := testkit.NewRandom(), ps.plans[0]
		modulus := testkit.IntOf(slices.Concat([]uint64{1}, make([]uint64, p.Limbs-1), []uint64{1}))
		for round := range testkit.Short(8, 100) {
			x := edgyLimbs(r, p.Limbs)
			if y := new(big.Int).ModInverse(testkit.IntOf(x), modulus); y != nil {
				y.Mul(y, big.NewInt(int64(round%4-2))).Mod(y, modulus)
				checkMul(t, p, Operand{Limbs: x}, Operand{Limbs: testkit.LimbsOfInt(y, p.Limbs)})
			}
		}
		minusOne := Operand{testkit.Repeated(testkit.AllOnes, p.Limbs), 1}
		checkMul(t, p, minusOne, minusOne)
		checkMul(t, p, minusOne, Operand{Limbs: []uint64{1}})
	})
}

// Every plan multiplies operands of the largest digits, as long as it admits.
func TestEveryPlanWithTheLargestDigits(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		for i, p := range ps.plans {
			if p.Limbs > testkit.Short(1024, MaxLimbs) {
				break
			}
			n := p.Limbs / 2
			for !p.Admits(WorstNorm(p.Limbs-n), WorstNorm(n)) {
				n--
			}
			// The operands are multiples of 1 + B + B^2 + ..., so their product is a quotient.
			limb := [...]uint64{0x8000800080008000, 0x7fff7fff7fff7fff, 0x7fff80007fff8000}[i%3]
			want, factor := testkit.IntOf(testkit.OnesProduct(p.Limbs-n, n)), testkit.IntOf([]uint64{limb})
			want.Mul(want, factor.Mul(factor, factor)).Quo(want, testkit.IntOf(testkit.OnesProduct(1, 1)))
			x, y := Operand{Limbs: testkit.Repeated(limb, p.Limbs-n)}, Operand{Limbs: testkit.Repeated(limb, n)}
			testkit.WantResult(t, func(z []uint64) { p.Mul(z, x, y, nil) }, testkit.LimbsOfInt(want, p.Limbs), "%d limbs", p.Limbs)
		}
	})
}

func TestCyclic(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		r := testkit.NewRandom()
		for _, p := range ps.plans[:testkit.Short(3, 9)] {
			n := 2 * p.Limbs
			c, ok := ps.Cyclic(n, 1)
			if !ok {
				t.Fatalf("no way to wrap at %d limbs", n)
			}
			// B^h is -1 modulo the first factor, whose residue then has its top bit set.
			power := append(make([]uint64, n/2), 1)
			pairs := [][2][]uint64{{power, {1}}, {power, power}, {testkit.Repeated(testkit.AllOnes, n), power}}
			for kind := range 2 * testkit.OperandKinds {
				x := testkit.Operand(r, n-r.IntN(n)*(kind%2), kind/2)
				pairs = append(pairs, [2][]uint64{x, x}, [2][]uint64{x, testkit.Operand(r, 1+r.IntN(n), r.Int())})
			}
			for _, pair := range pairs {
				x, y := pair[0], pair[1]
				for _, prepared := range []*Factor{nil, c.Prepare(y)} {
					mul := func(z []uint64) { c.Mul(z, x, y, prepared) }
					testkit.WantResult(t, mul, testkit.WrapLimbs(testkit.BigProduct(x, y), n), "%d x %d limbs in %d", len(x), len(y), n)
				}
			}
		}
	})
}

func TestCyclicRefusesBeforeWriting(t *testing.T) {
	forEachTable(t, func(t *testing.T, ps *Plans) {
		const n = 1 << 15
		c, _ := ps.Cyclic(n, n/2)
		x := testkit.Repeated(0x7fff7fff7fff7fff, n/2)
		for _, prepared := range []*Factor{nil, {norms: [maxHalvings]float64{ps.Norm(x)}}} {
			mul := func(z []uint64) {
				if c.Mul(z, x, x, prepared) {
					t.Error("the largest digits are admitted")
				}
			}
			testkit.WantResult(t, mul, testkit.Junk(n), "z")
		}
	})
}
