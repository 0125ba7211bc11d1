package ntt

import (
	"fmt"

	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// A Modulus does arithmetic on vectors of residues modulo an odd q. Create one
// with [NewModulus].
//
// Operands must be in [0, q) unless a method says otherwise, and results are.
// The slices of a call must have one length, any length, and z must be the same
// slice as an operand or not overlap it; otherwise the method panics. No branch,
// address or division depends on a residue.
type Modulus struct{ vec vec.Modulus }

// NewModulus returns the Modulus for any odd q >= 3. Vector kernels serve those
// below 2^62. The error wraps [ErrModulus].
func NewModulus(q uint64) (*Modulus, error) {
	if err := checkModulus(q); err != nil {
		return nil, err
	}
	return &Modulus{vec.New(vec.Tables(active.isa), q)}, nil
}

func checkModulus(q uint64) error {
	if q < 3 {
		return fmt.Errorf("%w: %d is too small, it must be at least 3", ErrModulus, q)
	}
	if q%2 == 0 {
		return fmt.Errorf("%w: %d is even, it must be odd", ErrModulus, q)
	}
	return nil
}

// Value returns q.
func (m *Modulus) Value() uint64 { return m.vec.P }

// Add sets z[i] = x[i] + y[i].
func (m *Modulus) Add(z, x, y []uint64) {
	m.check("Modulus.Add", z, x, y)
	m.vec.Add(z, x, y)
}

// Sub sets z[i] = x[i] - y[i].
func (m *Modulus) Sub(z, x, y []uint64) {
	m.check("Modulus.Sub", z, x, y)
	m.vec.Sub(z, x, y)
}

// Neg sets z[i] = -x[i].
func (m *Modulus) Neg(z, x []uint64) {
	m.check("Modulus.Neg", z, x, x)
	m.vec.Neg(z, x)
}

// Mul sets z[i] = x[i] * y[i].
func (m *Modulus) Mul(z, x, y []uint64) {
	m.check("Modulus.Mul", z, x, y)
	m.vec.Mul(z, x, y)
}

// MulAdd sets z[i] += x[i] * y[i].
func (m *Modulus) MulAdd(z, x, y []uint64) {
	m.check("Modulus.MulAdd", z, x, y)
	m.vec.MulAdd(z, x, y)
}

// Scale sets z[i] = x[i] * c. c may be any number, and is kept as secret as x.
func (m *Modulus) Scale(z, x []uint64, c uint64) {
	m.check("Modulus.Scale", z, x, x)
	m.vec.Scale(z, x, m.vec.ToForm(c))
}

// Reduce sets z[i] = x[i] mod q, for any x[i].
func (m *Modulus) Reduce(z, x []uint64) {
	m.check("Modulus.Reduce", z, x, x)
	m.vec.Reduce(z, x)
}

// ToMontgomery sets z[i] = x[i] * 2^64, the Montgomery form of x[i].
func (m *Modulus) ToMontgomery(z, x []uint64) {
	m.check("Modulus.ToMontgomery", z, x, x)
	m.vec.Scale(z, x, m.vec.RSquared)
}

// FromMontgomery sets z[i] = x[i] / 2^64.
func (m *Modulus) FromMontgomery(z, x []uint64) {
	m.check("Modulus.FromMontgomery", z, x, x)
	m.vec.Scale(z, x, 1)
}

// MulMontgomery sets z[i] = x[i] * y[i] / 2^64.
func (m *Modulus) MulMontgomery(z, x, y []uint64) {
	m.check("Modulus.MulMontgomery", z, x, y)
	m.vec.MulMontgomery(z, x, y)
}

func (m *Modulus) check(name string, z, x, y []uint64) {
	if m.vec.P == 0 {
		panic("ntt: " + name + ": the Modulus is not from NewModulus")
	}
	checkVectors(name, len(z), z, x, y)
}

// checkVectors panics unless all three have length n, and z is each operand or
// apart from it.
func checkVectors(name string, n int, z, x, y []uint64) {
	for _, length := range [...]int{len(z), len(x), len(y)} {
		if length != n {
			panic(fmt.Sprintf("ntt: %s: a slice has length %d, want %d", name, length, n))
		}
	}
	if words.OverlapInexactly(z, x) || words.OverlapInexactly(z, y) {
		panic("ntt: " + name + ": the result partly overlaps an operand")
	}
}
