package vec

import (
	"slices"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/words"
)

// A Modulus runs the kernels on slices of any one length. Its methods are those
// of ntt.Modulus, without the checks.
type Modulus struct {
	arith.Montgomery
	// vector takes as many elements as its step allows, and scalar the rest.
	vector, scalar boundKernels
}

// boundKernels are kernels with their constants for one modulus.
type boundKernels struct {
	*Kernels
	constants arith.Constants
}

// New returns the Modulus for an odd q >= 3, on the first table that accepts it.
func New(tables []*Kernels, q uint64) Modulus {
	m := Modulus{Montgomery: arith.NewMontgomery(q)}
	m.scalar = boundKernels{generic, generic.NewConstants(m.Montgomery)}
	m.vector = m.scalar
	if i := slices.IndexFunc(tables, func(k *Kernels) bool { return k.AcceptsElements(q) }); i >= 0 {
		m.vector = boundKernels{tables[i], tables[i].NewConstants(m.Montgomery)}
	}
	return m
}

func (m *Modulus) Add(z, x, y []uint64)    { m.binary(m.vector.Add, addGeneric, z, x, y) }
func (m *Modulus) Sub(z, x, y []uint64)    { m.binary(m.vector.Sub, subGeneric, z, x, y) }
func (m *Modulus) Mul(z, x, y []uint64)    { m.binary(m.vector.Mul, mulGeneric, z, x, y) }
func (m *Modulus) MulAdd(z, x, y []uint64) { m.binary(m.vector.MulAdd, mulAddGeneric, z, x, y) }
func (m *Modulus) Neg(z, x []uint64)       { m.unary(m.vector.Neg, negGeneric, z, x, 0) }
func (m *Modulus) Reduce(z, x []uint64)    { m.unary(m.vector.Reduce, reduceGeneric, z, x, 0) }

func (m *Modulus) MulMontgomery(z, x, y []uint64) {
	m.binary(m.vector.MulMontgomery, mulMontgomeryGeneric, z, x, y)
}

// Scale multiplies by the residue whose Montgomery form is given.
func (m *Modulus) Scale(z, x []uint64, form uint64) {
	m.unary(m.vector.Scale, scaleGeneric, z, x, form)
}

// binary runs one operation's two kernels, in calls of bounded length.
func (m *Modulus) binary(vector, scalar binaryKernel, z, x, y []uint64) {
	for ; len(z) > words.PerCall; z, x, y = z[words.PerCall:], x[words.PerCall:], y[words.PerCall:] {
		m.binary(vector, scalar, z[:words.PerCall], x, y)
	}
	n := len(z) & -m.vector.Step
	if n > 0 {
		vector(z[:n], x[:n], y[:n], &m.vector.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], y[n:len(z)], &m.scalar.constants)
	}
}

// unary is like binary, with a factor that is given in Montgomery form.
func (m *Modulus) unary(vector, scalar unaryKernel, z, x []uint64, form uint64) {
	for ; len(z) > words.PerCall; z, x = z[words.PerCall:], x[words.PerCall:] {
		m.unary(vector, scalar, z[:words.PerCall], x, form)
	}
	n := len(z) & -m.vector.Step
	if n > 0 {
		vector(z[:n], x[:n], m.vector.Encode(m.Montgomery, form), &m.vector.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], m.scalar.Encode(m.Montgomery, form), &m.scalar.constants)
	}
}
