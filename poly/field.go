package poly

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/field"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A Field divides, evaluates and interpolates polynomials modulo a prime q, and computes
// with power series, all in quasi-linear time. Create one with [NewField].
//
// Operands need not be reduced, and results lie in [0, q). [Mod] has the products.
type Field struct{ impl field.Field }

// NewField returns the Field for any prime q. The error wraps [ntt.ErrNotPrime].
func NewField(q uint64) (*Field, error) {
	if !modular.IsPrime(q) {
		return nil, fmt.Errorf("poly: no field modulo %d: %w", q, ntt.ErrNotPrime)
	}
	return &Field{field.Field{Ring: residue.New(q)}}, nil
}

// QuoRem returns the quotient and the remainder of x by y, both without leading zeros. The
// operands may have some. It returns [ErrZeroDivisor] if y is zero.
func (f *Field) QuoRem(x, y []uint64) (q, r []uint64, err error) {
	if err := f.checkLen(max(len(x), len(y))); err != nil {
		return nil, nil, err
	}
	switch x, y = f.trimmed(x), f.trimmed(y); {
	case len(y) == 0:
		return nil, nil, fmt.Errorf("%w modulo %d", ErrZeroDivisor, f.impl.Q)
	case len(x) < len(y):
		return nil, f.impl.Reduced(x), nil
	}
	q, r = make([]uint64, len(x)-len(y)+1), make([]uint64, len(y)-1)
	f.impl.QuoRem(q, r, x, y)
	return q, words.Trim(r), nil
}

// Inverse returns n terms of the series 1/x. It returns [ErrConstantTerm] if that of x is 0.
func (f *Field) Inverse(x []uint64, n int) ([]uint64, error) {
	if err := f.checkLen(n); err != nil {
		return nil, err
	}
	if f.constantTerm(x) == 0 {
		return nil, fmt.Errorf("%w: a series that starts with 0 has no inverse", ErrConstantTerm)
	}
	return f.series(f.impl.Inverse, x, n), nil
}

// Log returns n terms of the logarithm of the series x. It returns [ErrConstantTerm] unless
// that of x is 1, and [ErrCharacteristic] if n > q.
func (f *Field) Log(x []uint64, n int) ([]uint64, error) {
	if err := f.checkIntegral("Log", x, 1, n); err != nil {
		return nil, err
	}
	return f.series(f.impl.Log, x, n), nil
}

// Exp returns n terms of the exponential of the series x. It returns [ErrConstantTerm] unless
// that of x is 0, and [ErrCharacteristic] if n > q.
func (f *Field) Exp(x []uint64, n int) ([]uint64, error) {
	if err := f.checkIntegral("Exp", x, 0, n); err != nil {
		return nil, err
	}
	return f.series(f.impl.Exp, x, n), nil
}

// Evaluate returns the value of x at each point. Points may repeat.
func (f *Field) Evaluate(x, points []uint64) ([]uint64, error) {
	if err := f.checkLen(max(len(x), len(points))); err != nil {
		return nil, err
	}
	a, b := f.reduced(x), f.reduced(points)
	defer a.Release()
	defer b.Release()
	z := make([]uint64, len(points))
	f.impl.Evaluate(z, words.Trim(a.Words), b.Words)
	return z, nil
}

// Interpolate returns the polynomial of len(points) coefficients that takes each value at its
// point. It returns [ErrShape] unless there are as many values as points, and
// [ErrRepeatedPoint], with their indices, if two points are the same modulo q.
func (f *Field) Interpolate(points, values []uint64) ([]uint64, error) {
	if len(points) != len(values) {
		return nil, fmt.Errorf("%w: %d values for %d points", ErrShape, len(values), len(points))
	}
	if err := f.checkLen(len(points)); err != nil || len(points) == 0 {
		return nil, err
	}
	a, b := f.reduced(points), f.reduced(values)
	defer a.Release()
	defer b.Release()
	z, points := make([]uint64, len(points)), a.Words
	if i := f.impl.Interpolate(z, points, b.Words); i >= 0 {
		j := i + 1 + slices.Index(points[i+1:], points[i])
		return nil, fmt.Errorf("%w: points %d and %d are both %d modulo %d", ErrRepeatedPoint, i, j, points[i], f.impl.Q)
	}
	return z, nil
}

func (f *Field) series(compute func(z, x []uint64), x []uint64, n int) []uint64 {
	if n == 0 {
		return nil
	}
	a := f.reduced(x[:min(len(x), n)])
	defer a.Release()
	z := make([]uint64, n)
	compute(z, words.Trim(a.Words))
	return z
}

// reduced lends a reduced copy of x.
func (f *Field) reduced(x []uint64) *scratch.Buffer {
	buffer := scratch.Get(len(x))
	f.impl.Reduce(buffer.Words, x)
	return buffer
}

// trimmed drops the leading coefficients that are zero modulo q.
func (f *Field) trimmed(x []uint64) []uint64 {
	for len(x) > 0 && x[len(x)-1]%f.impl.Q == 0 {
		x = x[:len(x)-1]
	}
	return x
}

func (f *Field) constantTerm(x []uint64) uint64 {
	if len(x) == 0 {
		return 0
	}
	return x[0] % f.impl.Q
}

func (f *Field) checkLen(n int) error {
	switch {
	case f == nil || f.impl.Q == 0:
		panic("poly: a Field must come from NewField")
	case n < 0:
		return fmt.Errorf("%w: the number of terms, %d, is negative", ErrShape, n)
	case n > maxFieldLen:
		return fmt.Errorf("%w: %d terms are more than %d", ErrTooLarge, n, maxFieldLen)
	}
	return nil
}

// checkIntegral is for the series whose term k is divided by k.
func (f *Field) checkIntegral(name string, x []uint64, constant uint64, n int) error {
	switch err := f.checkLen(n); {
	case err != nil:
		return err
	case f.constantTerm(x) != constant:
		return fmt.Errorf("%w: %s needs a series that starts with %d, not %d", ErrConstantTerm, name, constant, f.constantTerm(x))
	case uint64(n) > f.impl.Q:
		return fmt.Errorf("%w: %s has at most %d terms modulo %[3]d, not %d", ErrCharacteristic, name, f.impl.Q, n)
	}
	return nil
}
