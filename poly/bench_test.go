package poly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func benchmarkRing[T any](b *testing.B, name string, m model[T], bits int) {
	const n = 1 << 16
	rng := rand.New(rand.NewPCG(1, 2))
	x := mapped(randomArray(rng, []int{n}, bits).Data, m.operand)
	y := mapped(randomArray(rng, []int{n}, bits).Data, m.operand)
	for _, op := range []struct {
		name string
		call func(x, y []T) ([]T, error)
	}{{"Mul", m.Mul}, {"Cyclic", m.Cyclic}, {"XOR", m.XOR}} {
		b.Run(fmt.Sprintf("%s/%dbits/%s", name, bits, op.name), func(b *testing.B) {
			for b.Loop() {
				must(op.call(x, y))
			}
		})
	}
}

func BenchmarkRings(b *testing.B) {
	benchmarkRing(b, "Int64", int64Model, 15)
	benchmarkRing(b, "Int64", int64Model, 23)
	benchmarkRing(b, "BigInt", bigModel, 23)
	benchmarkRing(b, "BigInt", bigModel, 500)
	benchmarkRing(b, "Mod998244353", modModel(998244353), 29)
	benchmarkRing(b, "Mod2^64", modModel(0), 64)
}

// BenchmarkUneven sets each operation beside the plain loop over math/big.
func BenchmarkUneven(b *testing.B) {
	for _, c := range unevenCases(1<<10, 1<<17) {
		for _, op := range c.operations() {
			run := func(name string, f func() []*big.Int) {
				b.Run(c.name+"/"+op.name+"/"+name, func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						f()
					}
				})
			}
			run("poly", op.call)
			run("loop", op.loop)
		}
	}
}

// BenchmarkWrapped sets wrapped products beside full ones, and arrays beside a line.
func BenchmarkWrapped(b *testing.B) {
	b.Run("998244353", func(b *testing.B) { benchmarkWrapped(b, modModel(998244353), 29) })
	b.Run("2^60-93", func(b *testing.B) { benchmarkWrapped(b, modModel(1<<60-93), 59) })
	b.Run("Int64", func(b *testing.B) { benchmarkWrapped(b, int64Model, 20) })
	b.Run("BigInt", func(b *testing.B) { benchmarkWrapped(b, bigModel, 60) })
}

func benchmarkWrapped[T any](b *testing.B, m model[T], bits int) {
	rng := rand.New(rand.NewPCG(1, 2))
	run := func(name string, shape []int, op func(x, y Array[T]) (Array[T], error)) {
		b.Run(name, func(b *testing.B) {
			operand := func() Array[T] { return Array[T]{shape, mapped(randomArray(rng, shape, bits).Data, m.operand)} }
			x, y := operand(), operand()
			for b.Loop() {
				must(op(x, y))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(x.Data)), "ns/term")
		})
	}
	for _, n := range []int{1 << 8, 1 << 12, 1 << 18} {
		run(fmt.Sprint("Mul/", n), []int{n}, m.MulArrays)
		run(fmt.Sprint("Cyclic/", n), []int{n}, m.CyclicArrays)
	}
	for _, s := range [][2]int{{2, 18}, {8, 6}, {512, 2}, {3, 11}, {6, 7}, {13, 5}, {23, 4}, {61, 3}, {509, 2}} {
		run(fmt.Sprintf("Arrays/%d^%d", s[0], s[1]), slices.Repeat(s[:1], s[1]), m.CyclicArrays)
	}
}
