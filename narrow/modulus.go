package narrow

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/lanes"
	"github.com/ntt/ntt/internal/modular"
)

// A Word holds a residue.
type Word interface{ uint16 | uint32 }

// active is the instruction set of package ntt's back end. Only tests change it.
var active = func() isa.Set {
	sets := isa.Available()
	return sets[slices.IndexFunc(sets, func(s isa.Set) bool { return s.String() == ntt.Backend() })]
}()

// A Modulus does arithmetic on vectors of residues modulo an odd q. Create one
// with [NewModulus].
//
// Operands must be in [0, q) unless a method says otherwise, and results are.
// The slices of a call must have one length, any length, and z must be the same
// slice as an operand or not overlap it; otherwise the method panics.
type Modulus[T Word] struct {
	lanes   lanes.Modulus[T]
	isPrime bool
}

// NewModulus returns the Modulus for any odd q >= 3. Vector kernels serve those that
// leave the top bit of a T clear. The error wraps [ErrModulus].
func NewModulus[T Word](q T) (*Modulus[T], error) {
	switch {
	case q < 3:
		return nil, fmt.Errorf("%w: %d is too small, it must be at least 3", ErrModulus, q)
	case q%2 == 0:
		return nil, fmt.Errorf("%w: %d is even, it must be odd", ErrModulus, q)
	}
	return &Modulus[T]{lanes.NewModulus(active, q), modular.IsPrime(uint64(q))}, nil
}

// Value returns q.
func (m *Modulus[T]) Value() T { return T(m.lanes.Scalar.P) }

// Add sets z[i] = x[i] + y[i].
func (m *Modulus[T]) Add(z, x, y []T) {
	m.check("narrow: Modulus.Add", z, x, y)
	m.lanes.Add(z, x, y)
}

// Sub sets z[i] = x[i] - y[i].
func (m *Modulus[T]) Sub(z, x, y []T) {
	m.check("narrow: Modulus.Sub", z, x, y)
	m.lanes.Sub(z, x, y)
}

// Neg sets z[i] = -x[i].
func (m *Modulus[T]) Neg(z, x []T) {
	m.check("narrow: Modulus.Neg", z, x, x)
	m.lanes.Neg(z, x)
}

// Mul sets z[i] = x[i] * y[i].
func (m *Modulus[T]) Mul(z, x, y []T) {
	m.check("narrow: Modulus.Mul", z, x, y)
	m.lanes.Mul(z, x, y)
}

// MulAdd sets z[i] += x[i] * y[i].
func (m *Modulus[T]) MulAdd(z, x, y []T) {
	const call = "narrow: Modulus.MulAdd"
	m.check(call, z, x, y)
	m.checkResidues(call, "z", z)
	m.lanes.MulAdd(z, x, y)
}

// Scale sets z[i] = x[i] * c. c may be any T, and is kept as secret as x.
func (m *Modulus[T]) Scale(z, x []T, c T) {
	m.check("narrow: Modulus.Scale", z, x, x)
	m.lanes.Scale(z, x, m.lanes.Scalar.ToForm(uint64(c)))
}

// Reduce sets z[i] = x[i] mod q, for any x[i].
func (m *Modulus[T]) Reduce(z, x []T) {
	m.checkSlices("narrow: Modulus.Reduce", z, x, x)
	m.lanes.Scale(z, x, m.lanes.Scalar.One)
}

// Inverse sets z[i] = 1/x[i], or 0 where x[i] is 0. It panics unless q is prime.
func (m *Modulus[T]) Inverse(z, x []T) {
	const call = "narrow: Modulus.Inverse"
	m.check(call, z, x, x)
	if !m.isPrime {
		panic(fmt.Sprintf("%s: the modulus %d is not prime", call, m.Value()))
	}
	m.lanes.Inverse(z, x)
}

// ToMontgomery sets z[i] = x[i] * 2^64, as package ntt does. For the form x[i] * R with
// any other R, use Scale.
func (m *Modulus[T]) ToMontgomery(z, x []T) {
	m.check("narrow: Modulus.ToMontgomery", z, x, x)
	m.lanes.Scale(z, x, m.lanes.Scalar.RSquared)
}

// FromMontgomery sets z[i] = x[i] / 2^64.
func (m *Modulus[T]) FromMontgomery(z, x []T) {
	m.check("narrow: Modulus.FromMontgomery", z, x, x)
	m.lanes.Scale(z, x, 1)
}

// MulMontgomery sets z[i] = x[i] * y[i] / 2^64. It is slower than Mul.
func (m *Modulus[T]) MulMontgomery(z, x, y []T) {
	m.check("narrow: Modulus.MulMontgomery", z, x, y)
	m.lanes.Mul(z, x, y)
	m.lanes.Scale(z, z, 1)
}

func (m *Modulus[T]) check(call string, z, x, y []T) {
	m.checkSlices(call, z, x, y)
	m.checkResidues(call, "x", x)
	m.checkResidues(call, "y", y)
}

func (m *Modulus[T]) checkSlices(call string, z, x, y []T) {
	if m.lanes.Scalar.P == 0 {
		panic(call + ": the Modulus is not from NewModulus")
	}
	if !fits(z, x) || !fits(z, y) {
		panic(misfit(call, len(z), len(x), len(y)))
	}
}
