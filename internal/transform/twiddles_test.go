package transform

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

// Linked are the root package's kernels.
var Linked []*ProductKernels

func firstWords(k *ProductKernels, table []uint64) []uint64 {
	first := slices.Clone(table[:len(table)/k.TwiddleWords])
	for i := range first {
		if k.Arithmetic == arith.IFMA49 {
			first[i] &= 1<<52 - 1
		}
	}
	return first
}

// TestTwiddlesOfTheLargestTransform compares computed twiddles with their definition.
func TestTwiddlesOfTheLargestTransform(t *testing.T) {
	const layers, logOrder, nodes = 7, 32, 1 << (26 + 5*(bits.UintSize/64))
	for _, k := range Linked {
		if !slices.Contains(isa.Runnable(), k.ISA) {
			continue
		}
		primes := []uint64{testkit.PrimeFrom(1<<49, 0, 1<<logOrder), testkit.PrimeFrom(1<<62, 0, 1<<logOrder)}
		p := primes[slices.IndexFunc(primes, k.Accepts)]
		root := modular.RootOfUnity(1<<logOrder, p)
		tree := NewProduct(k, p, root, logOrder, 0)
		tree.Reserve(1 << layers)
		for _, node := range []int{nodes>>(layers-1) - 1, nodes >> layers / 3} {
			got, at := tree.forward.view(node, layers, make([]uint64, 2<<layers))
			want := slices.Clone(got)
			for depth := range layers {
				for i := range 1 << depth {
					exponent := bits.Reverse64(uint64(node<<depth+i)) >> (65 - logOrder)
					k.SetTwiddle(want, at<<depth+i, tree.modulus, tree.modulus.ToForm(modular.Pow(root, exponent, p)))
				}
			}
			// Second words may be fractions, with some slack. The kernels' tests check those.
			testkit.WantWords(t, firstWords(k, got), firstWords(k, want), "%s on %v, below node %d", k.Name, k.ISA, node)
		}
	}
}
