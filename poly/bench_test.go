package poly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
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
