package bitrev

import "testing"

func TestPermute(t *testing.T) {
	t.Run("uint16", testPermute[uint16])
	t.Run("uint32", testPermute[uint32])
	t.Run("uint64", testPermute[uint64])
}

func testPermute[T uint16 | uint32 | uint64](t *testing.T) {
	Permute[T](nil)
	// Each order is the last one doubled, and then that plus one.
	for order := []int{0}; len(order) <= 1<<16; {
		a := make([]T, len(order))
		for i := range a {
			a[i] = ^T(i)
		}
		Permute(a)
		for i, j := range order {
			if a[i] != ^T(j) {
				t.Fatalf("element %d of %d came from %d, want %d", i, len(a), ^a[i], j)
			}
			order[i] = 2 * j
			order = append(order, 2*j+1)
		}
	}
}
