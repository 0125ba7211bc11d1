package permute

import (
	"math/rand/v2"
	"testing"

	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/testkit"
)

func FuzzKernelsAgainstTwin(f *testing.F) {
	f.Add(uint64(0), uint64(5))
	f.Add(uint64(testkit.AllOnes), uint64(3))
	f.Add(uint64(0x3f_36_2d_24_1b_12_09_00), uint64(7))
	f.Fuzz(func(t *testing.T, sources, g uint64) {
		src := guard.Copy(t, guard.Sides[sources%2], testkit.RandomWords(rand.New(rand.NewPCG(sources, g)), blockWords, 0))
		want := make([]uint64, blockWords)
		generic.run(want, src, ordersFor(g), sources)
		for _, set := range isa.Runnable() {
			testkit.WantResult(t, func(z []uint64) { For(set).run(z, src, ordersFor(g), sources) }, want, "%v", set)
		}
	})
}

// A value's index stands for the exponent of its point. A block's order depends on g
// modulo 128, and this takes all of those.
func TestAutomorphismMovesEachPoint(t *testing.T) {
	r := testkit.NewRandom()
	for bits := range testkit.Short(9, 12) {
		for node := range 2 {
			exponents := make([]uint64, 1<<bits)
			for j := range exponents {
				exponents[j] = uint64(reverse(uint64(j), bits)<<node + node)
			}
			src, want := guard.Copy(t, guard.Sides[node], exponents), make([]uint64, len(exponents))
			for low := uint64(1); low < 128; low += 2 {
				g := r.Uint64()<<7 | low
				for j, exponent := range exponents {
					want[j] = exponent * g % (1 << (bits + node))
				}
				for _, set := range isa.Runnable() {
					testkit.WantResult(t, func(z []uint64) { For(set).Automorphism(z, src, g, node) }, want, "%v, node %d, g = %d", set, node, g)
				}
			}
		}
	}
}
