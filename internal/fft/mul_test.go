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
