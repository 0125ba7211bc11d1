package poly

import "fmt"

// An Array is a polynomial in several variables, or a multidimensional
// sequence, in row-major order: with Shape {m, n}, the coefficient of X^i * Y^j
// is Data[i*n+j]. Every length is positive, and their product is len(Data). An
// array with no axes holds one number.
type Array[T any] struct {
	Shape []int
	Data  []T
}

func (a Array[T]) check() error {
	if len(a.Data) == 0 || volume(a.Shape, len(a.Data)) != len(a.Data) {
		return fmt.Errorf("%w: %v for %d coefficients", ErrShape, a.Shape, len(a.Data))
	}
	return nil
}

// volume returns the product of the lengths, or 0 if one of them is not
// positive or the product exceeds limit.
func volume(shape []int, limit int) int {
	v := 1
	for _, n := range shape {
		if n <= 0 || n > limit/v {
			return 0
		}
		v *= n
	}
	return v
}
