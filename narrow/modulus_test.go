package narrow

import (
	"slices"
	"testing"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/guard"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/testkit"
)

func TestModulusEqualsTheRoots(t *testing.T) {
	onEveryBackend(t, func(t *testing.T) {
		for _, q := range []uint16{3, 1<<15 - 1, 1<<16 - 1, 3329, 1<<15 + 1}[:testkit.Short(3, 5)] {
			compareModuli(t, q)
		}
		for _, q := range []uint32{3, 1<<31 - 1, 1<<32 - 1, 8380417, 1<<31 + 1}[:testkit.Short(3, 5)] {
			compareModuli(t, q)
		}
	})
}

func compareModuli[T Word](t *testing.T, q T) {
	m, wide, r := must(NewModulus(q)), must(ntt.NewModulus(uint64(q))), testkit.NewRandom()
	if m.Value() != q {
		t.Fatalf("Value is %d, want %d", m.Value(), q)
	}
	for i, n := range []int{0, 1, 131, 4096 + 67}[:testkit.Short(3, 4)] {
		side := guard.Sides[i%2]
		wideX, wideY, anyWords := testkit.RandomWords(r, n, uint64(q)), testkit.RandomWords(r, n, uint64(q)), testkit.RandomWords(r, n, uint64(^T(0))+1)
		for i := 0; i < n; i += 16 {
			wideX[i], wideY[i], anyWords[i] = uint64(q-1), uint64(q-1), uint64(^T(0))
		}
		x, y := guard.Copy(t, side, convert[T](wideX)), guard.Copy(t, side, convert[T](wideY))
		z := guard.Copy(t, side, x)
		binary := func(name string, ours func(z, x, y []T), theirs func(z, x, y []uint64)) {
			want := slices.Clone(wideY)
			copy(z, y)
			theirs(want, wideX, want)
			ours(z, x, z)
			wantWords(t, z, want, "%s onto y, q = %d", name, q)
			theirs(want, wideX, wideY)
			ours(z, x, y)
			wantWords(t, z, want, "%s, q = %d", name, q)
		}
		unary := func(name string, ours func(z, x []T), theirs func(z, x []uint64)) {
			binary(name, func(z, _, y []T) { ours(z, y) }, func(z, _, y []uint64) { theirs(z, y) })
		}
		binary("Add", m.Add, wide.Add)
		binary("Sub", m.Sub, wide.Sub)
		binary("Mul", m.Mul, wide.Mul)
		binary("MulAdd", m.MulAdd, wide.MulAdd)
		binary("MulMontgomery", m.MulMontgomery, wide.MulMontgomery)
		unary("Neg", m.Neg, wide.Neg)
		unary("ToMontgomery", m.ToMontgomery, wide.ToMontgomery)
		unary("FromMontgomery", m.FromMontgomery, wide.FromMontgomery)
		for _, c := range []T{0, q - 1, ^T(0) - 1} {
			unary("Scale", func(z, x []T) { m.Scale(z, x, c) }, func(z, x []uint64) { wide.Scale(z, x, uint64(c)) })
		}
		unary("Reduce", func(z, _ []T) { m.Reduce(z, convert[T](anyWords)) }, func(z, _ []uint64) { wide.Reduce(z, anyWords) })
	}
}

func TestInverse(t *testing.T) {
	onEveryBackend(t, func(t *testing.T) {
		for _, q := range []uint16{3, 12289, 65521} {
			checkInverse(t, q)
		}
		for _, q := range []uint32{3, 1<<31 - 1, 1<<32 - 5} {
			checkInverse(t, q)
		}
	})
}

func checkInverse[T Word](t *testing.T, q T) {
	m, r := must(NewModulus(q)), testkit.NewRandom()
	for _, n := range []int{0, 1, 2, 3, 257, 4096, 2*4096 + 1025}[:testkit.Short(5, 7)] {
		x := convert[T](testkit.RandomWords(r, n, uint64(q)))
		for i := 1; i < n; i += 7 {
			x[i] = 0
		}
		z := slices.Clone(x)
		m.Inverse(z, z)
		for i := range x {
			if z[i] >= q || x[i] == 0 && z[i] != 0 || x[i] != 0 && modular.Mul(uint64(x[i]), uint64(z[i]), uint64(q)) != 1 {
				t.Fatalf("q = %d: element %d of %d is %d, and its inverse %d", q, i, n, x[i], z[i])
			}
		}
	}
}
