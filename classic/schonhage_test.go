package classic

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// The lowest cutoff makes small rings recurse several levels deep. Unlike an
// integer product, these wrap around at the top level too.
func TestFermatProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	sizes := []int{1, 31, 32, 33, 63, 64, 65, 127, 128, 250, 511, 512}
	if !testing.Short() {
		sizes = append(sizes, 1000, 2047, 5000)
	}
	for _, size := range sizes {
		r := ringFor(size, 1)
		residues := []nat{nil, {1}, r.modulus.sub(nat{1})}
		for _, x := range operands(rng, r.n/64+1) {
			residues = append(residues, nat(x).piece(0, r.n))
		}
		for _, x := range residues {
			for _, y := range residues {
				want := new(big.Int).Mul(toBig(x), toBig(y))
				want.Mod(want, toBig(r.modulus))
				if got := toBig(r.mul(x, y, 32)); got.Cmp(want) != 0 {
					t.Fatalf("%x * %x mod 2^%d + 1 = %x, want %x", x, y, r.n, got, want)
				}
			}
		}
	}
}

func TestSchonhageStrassenLarge(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	for _, x := range operands(rand.New(rand.NewPCG(7, 8)), 40000) {
		z := make([]uint64, 2*len(x)-1)
		if err := MulSchonhageStrassen(z, x, x[1:]); err != nil {
			t.Fatal(err)
		}
		if toBig(z).Cmp(new(big.Int).Mul(toBig(x), toBig(x[1:]))) != 0 {
			t.Fatal("wrong product")
		}
	}
}
