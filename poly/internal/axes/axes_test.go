package axes

import (
	"slices"
	"testing"

	"github.com/ntt/ntt/internal/testkit"
	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// byDefinition skips the zeros of y.
func byDefinition(r residue.Ring, shape []int, w spectrum.Wrap, x, y []uint64) []uint64 {
	z := make([]uint64, len(x))
	for j, b := range y {
		for i := 0; i < len(x) && b != 0; i++ {
			at, stride := 0, 1
			for _, n := range slices.Backward(shape) {
				at += (i/stride + j/stride) % n * stride
				stride *= n
			}
			if term := r.Product(x[i], b); w == spectrum.Negacyclic && i+j >= len(x) {
				z[at] = r.Difference(z[at], term)
			} else {
				z[at] = r.Sum(z[at], term)
			}
		}
	}
	return z
}

// checkShape multiplies a dense array by a few terms, and squares those.
func checkShape(t *testing.T, shape []int, w spectrum.Wrap, largest uint64) {
	t.Helper()
	p, rng := NewPlan(shape, w), testkit.NewRandom()
	if p.Order >= 32*uint64(p.Size) {
		t.Errorf("%v needs order %d", shape, p.Order)
	}
	q := testkit.PrimeFrom(3, 1<<40, p.Order)
	if largest > 0 {
		q = testkit.PrimeFrom(largest, 3, p.Order)
	}
	r, x, y := residue.New(q), testkit.RandomWords(rng, p.Size, q), make([]uint64, p.Size)
	for range 3 {
		y[rng.IntN(p.Size)] = rng.Uint64N(q)
	}
	y[p.Size-1] = q - 1
	want := byDefinition(r, shape, w, x, y)
	p.Convolve(r, x, slices.Clone(y))
	testkit.WantWords(t, x, want, "%v modulo %d", shape, q)
	want = byDefinition(r, shape, w, y, y)
	p.Convolve(r, y, y)
	testkit.WantWords(t, y, want, "the square of %v modulo %d", shape, q)
}

func TestShapes(t *testing.T) {
	shapes := [][]int{
		{}, {1, 1}, {2}, {3}, {64}, {47}, {2, 2}, {6, 1, 10}, {9, 25}, {23, 2}, {2, 64}, {64, 3}, {3, 100, 2},
		{47, 4}, {2, 2, 2, 2, 2, 2, 2, 2, 2}, {3, 3, 3, 3, 3}, {513, 2},
	}
	if !testing.Short() {
		shapes = append(shapes, [][]int{
			{47, 53}, {53, 2, 47, 3}, {47, 3, 59, 2}, {94, 47}, {128, 65}, {72, 64}, {2, 1100, 3}, {512, 47}, {4, 4, 4, 4, 4, 4, 4},
			{7, 11, 13, 5}, {3, 2050}, {47, 3, 1024},
		}...)
	}
	for i, shape := range shapes {
		checkShape(t, shape, spectrum.Cyclic, []uint64{1 << 49, 0, 1 << 62}[i%3])
	}
	for _, n := range []int{1, 2, 5, 64, 100, 512, 513} {
		checkShape(t, []int{n}, spectrum.Negacyclic, 1<<49)
	}
}

func FuzzShapes(f *testing.F) {
	f.Add([]byte{46, 2, 52}, true)
	f.Add([]byte{1, 1, 5, 8, 1}, false)
	f.Fuzz(func(t *testing.T, lengths []byte, large bool) {
		var shape []int
		size := 1
		for _, b := range lengths[:min(len(lengths), 16)] {
			if n := int(b) + 1; size*n <= 1<<15 {
				shape, size = append(shape, n), size*n
			}
		}
		checkShape(t, shape, spectrum.Cyclic, map[bool]uint64{true: 1 << 49}[large])
	})
}
