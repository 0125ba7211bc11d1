package ntt

import (
	"fmt"

	"github.com/ntt/ntt/internal/check"
	"github.com/ntt/ntt/internal/vec"
	"github.com/ntt/ntt/internal/words"
)

// A Modulus does arithmetic on vectors of residues modulo an odd q. Create one
// with [NewModulus].
//
// Operands must be in [0, q) unless a method says otherwise, and results are. A
// lazy operand may be anything below 8q if q < 2^61, and below 4q if q < 2^62. In
// a program built with the tag nttcheck, an operand out of range panics.
//
// The slices of a call must have one length, any length, and z must be the same
// slice as an operand or not overlap it; otherwise the method panics. No branch,
// address or division depends on a residue.
type Modulus struct{ vec vec.Modulus }

// NewModulus returns the Modulus for any odd q >= 3. Vector kernels serve those
// below 2^62, and 2^64 - 2^32 + 1. The error wraps [ErrModulus].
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
	m.check("Modulus.Add", z, x, y, reduced, reduced)
	m.vec.Add(z, x, y)
}

// AddScalar sets z[i] = x[i] + c, for a lazy x. c may be any number, and is kept
// as secret as x.
func (m *Modulus) AddScalar(z, x []uint64, c uint64) {
	m.check("Modulus.AddScalar", z, x, x, lazy, anyWords)
	m.vec.AddScalar(z, x, c)
}

// Sub sets z[i] = x[i] - y[i].
func (m *Modulus) Sub(z, x, y []uint64) {
	m.check("Modulus.Sub", z, x, y, reduced, reduced)
	m.vec.Sub(z, x, y)
}

// Neg sets z[i] = -x[i].
func (m *Modulus) Neg(z, x []uint64) {
	m.check("Modulus.Neg", z, x, x, reduced, anyWords)
	m.vec.Neg(z, x)
}

// Mul sets z[i] = x[i] * y[i].
func (m *Modulus) Mul(z, x, y []uint64) {
	m.check("Modulus.Mul", z, x, y, reduced, reduced)
	m.vec.Mul(z, x, y)
}

// MulAdd sets z[i] += x[i] * y[i].
func (m *Modulus) MulAdd(z, x, y []uint64) {
	m.check("Modulus.MulAdd", z, x, y, reduced, reduced)
	m.checkRange("Modulus.MulAdd", "z", z, reduced)
	m.vec.MulAdd(z, x, y)
}

// MulSum sets z[i] to the sum over j of x[j][i] * y[j][i], for lazy x[j]. It
// reduces the sum, and not each product. x and y must have equally many rows.
func (m *Modulus) MulSum(z []uint64, x, y [][]uint64) {
	m.checkRows("Modulus.MulSum", z, x, y)
	m.vec.MulSum(z, x, y, false)
}

// Scale sets z[i] = x[i] * c. c may be any number, and is kept as secret as x.
func (m *Modulus) Scale(z, x []uint64, c uint64) {
	m.check("Modulus.Scale", z, x, x, reduced, anyWords)
	m.vec.Scale(z, x, m.vec.ToForm(c))
}

// SubScale sets z[i] = (x[i] - y[i]) * c, for lazy x and y. c is as for [Modulus.Scale].
func (m *Modulus) SubScale(z, x, y []uint64, c uint64) {
	m.check("Modulus.SubScale", z, x, y, lazy, lazy)
	m.vec.SubScale(z, x, y, m.vec.ToForm(c))
}

// Inverse sets z[i] = 1 / x[i], or 0 where x[i] is 0. On long slices that costs
// about three products an element. It panics unless q is prime.
func (m *Modulus) Inverse(z, x []uint64) {
	m.check("Modulus.Inverse", z, x, x, reduced, anyWords)
	if !m.vec.IsPrime() {
		panic(fmt.Sprintf("ntt: Modulus.Inverse: the modulus %d is not prime", m.vec.P))
	}
	m.vec.Inverse(z, x)
}

// Reduce sets z[i] = x[i] mod q, for any x[i].
func (m *Modulus) Reduce(z, x []uint64) {
	m.check("Modulus.Reduce", z, x, x, anyWords, anyWords)
	m.vec.Reduce(z, x)
}

// ToMontgomery sets z[i] = x[i] * 2^64, the Montgomery form of x[i].
func (m *Modulus) ToMontgomery(z, x []uint64) {
	m.check("Modulus.ToMontgomery", z, x, x, reduced, anyWords)
	m.vec.Scale(z, x, m.vec.RSquared)
}

// FromMontgomery sets z[i] = x[i] / 2^64.
func (m *Modulus) FromMontgomery(z, x []uint64) {
	m.check("Modulus.FromMontgomery", z, x, x, reduced, anyWords)
	m.vec.Scale(z, x, 1)
}

// MulMontgomery sets z[i] = x[i] * y[i] / 2^64, for a lazy x.
func (m *Modulus) MulMontgomery(z, x, y []uint64) {
	m.check("Modulus.MulMontgomery", z, x, y, lazy, reduced)
	m.vec.MulMontgomery(z, x, y)
}

// MulAddMontgomery sets z[i] += x[i] * y[i] / 2^64, for a lazy x.
func (m *Modulus) MulAddMontgomery(z, x, y []uint64) {
	m.check("Modulus.MulAddMontgomery", z, x, y, lazy, reduced)
	m.checkRange("Modulus.MulAddMontgomery", "z", z, reduced)
	m.vec.MulAddMontgomery(z, x, y)
}

// MulSumMontgomery is [Modulus.MulSum] with the sum divided by 2^64.
func (m *Modulus) MulSumMontgomery(z []uint64, x, y [][]uint64) {
	m.checkRows("Modulus.MulSumMontgomery", z, x, y)
	m.vec.MulSum(z, x, y, true)
}

// An operandRange is what the elements of an operand may be.
type operandRange int

const (
	reduced operandRange = iota
	lazy
	anyWords
)

func (m *Modulus) check(name string, z, x, y []uint64, xRange, yRange operandRange) {
	if m.vec.P == 0 {
		panic("ntt: " + name + ": the Modulus is not from NewModulus")
	}
	checkVectors(name, len(z), z, x, y)
	m.checkRange(name, "x", x, xRange)
	m.checkRange(name, "y", y, yRange)
}

func (m *Modulus) checkRange(name, operand string, x []uint64, r operandRange) {
	if check.Enabled && r != anyWords {
		multiple := uint64(1)
		if r == lazy {
			multiple = vec.LazyMultiple(m.vec.P)
		}
		check.Below("ntt: "+name, operand, x, m.vec.P, multiple)
	}
}

func (m *Modulus) checkRows(name string, z []uint64, x, y [][]uint64) {
	m.check(name, z, z, z, anyWords, anyWords)
	if len(x) != len(y) {
		panic(fmt.Sprintf("ntt: %s: x has %d rows and y has %d", name, len(x), len(y)))
	}
	for j := range x {
		checkVectors(name, len(z), z, x[j], y[j])
		if check.Enabled {
			check.RowBelow("ntt: "+name, "x", j, x[j], m.vec.P, vec.LazyMultiple(m.vec.P))
			check.RowBelow("ntt: "+name, "y", j, y[j], m.vec.P, 1)
		}
	}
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
