package lanes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

// best includes every set that the CPU has.
var best = slices.Max(isa.Available())

func (t Target) name() string { return fmt.Sprint(t.ISA, "/", t.Bits) }

// runnable returns the vector tables that the CPU can run.
func runnable[T Word]() (butterflies []*Butterflies[T], elements []*Elements[T]) {
	butterflies, elements = vectorTables[T]()
	return slices.DeleteFunc(slices.Clone(butterflies), func(k *Butterflies[T]) bool { return !k.serves(best, 3) }),
		slices.DeleteFunc(slices.Clone(elements), func(k *Elements[T]) bool { return !k.serves(best, 3) })
}

// allButterflies adds the pure-Go table.
func allButterflies[T Word]() []*Butterflies[T] {
	tables, _ := runnable[T]()
	return append(tables, genericButterflies[T]())
}

// forBothWords runs the two instances of a test.
func forBothWords(t *testing.T, for16, for32 func(*testing.T)) {
	t.Run("uint16", for16)
	t.Run("uint32", for32)
}

// largestPrime returns the largest that a table takes, with a root of that order, or zero.
func (t Target) largestPrime(order int) uint64 {
	return testkit.PrimeFrom(1<<t.Bits-1, 0, uint64(max(order, 2)))
}

// operand returns n words below a bound, half of them at an end of that range or next
// to a multiple of q.
func operand[T Word](r *rand.Rand, n int, bound, q uint64) []T {
	x := make([]T, n)
	for i := range x {
		word := r.Uint64N(bound)
		x[i] = T([...]uint64{0, bound - 1, word / q * q, min(word/q*q+q, bound) - 1, word, word, word, word}[r.IntN(8)])
	}
	return x
}

func reduced[T Word](x []T, q uint64) []T {
	z := make([]T, len(x))
	for i := range z {
		z[i] = T(uint64(x[i]) % q)
	}
	return z
}

func wantEqual[T Word](t testing.TB, got, want []T, format string, args ...any) {
	t.Helper()
	for i := range want {
		if got[i] != want[i] {
			t.Fatalf("%s: word %d of %d is %d, want %d", fmt.Sprintf(format, args...), i, len(want), got[i], want[i])
		}
	}
}

// randomTable returns the twiddles of non-zero residues, by their definition.
func randomTable[T Word](r *rand.Rand, nodes int, q uint64) []T {
	table := append(operand[T](r, nodes, q-1, q), make([]T, nodes)...)
	for i := range nodes {
		table[i]++
		table[nodes+i] = T(uint64(table[i]) << wordBits[T]() / q)
	}
	return table
}

func randomShape(r *rand.Rand, n, leaf int, q uint64) Shape {
	return Shape{Len: n, Leaf: leaf, First: 1 + r.Uint64N(q-1), Root: modular.RootOfUnity(uint64(n/leaf), q), Workers: 1}
}
