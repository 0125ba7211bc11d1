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
	// primality is found when it is first needed, and accessed atomically.
	primality uint32
}

// boundKernels are kernels with their constants for one modulus.
type boundKernels struct {
	*Kernels
	constants arith.Constants
}

// New returns the Modulus for an odd q >= 3, on the first table that accepts it.
func New(tables []*Kernels, q uint64) Modulus {
	buildTables()
	m := Modulus{Montgomery: arith.NewMontgomery(q)}
	m.scalar = boundKernels{generic, generic.NewConstants(m.Montgomery)}
	m.vector = m.scalar
	if i := slices.IndexFunc(tables, func(k *Kernels) bool { return k.AcceptsElements(q) }); i >= 0 {
		m.vector = boundKernels{tables[i], tables[i].NewConstants(m.Montgomery)}
	}
	return m
}

// complete returns a table that has every kernel.
func (m *Modulus) complete() *boundKernels {
	if m.P < 1<<62 {
		return &m.vector
	}
	return &m.scalar
}

func (m *Modulus) Add(z, x, y []uint64) { m.binary(&m.vector, m.vector.Add, addGeneric, z, x, y) }
func (m *Modulus) Sub(z, x, y []uint64) { m.binary(&m.vector, m.vector.Sub, subGeneric, z, x, y) }
func (m *Modulus) Mul(z, x, y []uint64) { m.binary(&m.vector, m.vector.Mul, mulGeneric, z, x, y) }

func (m *Modulus) MulAdd(z, x, y []uint64) {
	m.binary(&m.vector, m.vector.MulAdd, mulAddGeneric, z, x, y)
}

func (m *Modulus) MulMontgomery(z, x, y []uint64) {
	m.binary(&m.vector, m.vector.MulMontgomery, mulMontgomeryGeneric, z, x, y)
}

func (m *Modulus) MulAddMontgomery(z, x, y []uint64) {
	k := m.complete()
	m.binary(k, k.MulAddMontgomery, mulAddMontgomeryGeneric, z, x, y)
}

func (m *Modulus) Neg(z, x []uint64) {
	m.unary(&m.vector, m.vector.Neg, negGeneric, z, x, arith.Twiddle{}, 0)
}

func (m *Modulus) Reduce(z, x []uint64) {
	weight := arith.Twiddle{m.Montgomery.Mul(1<<32, m.One)}
	m.unary(&m.vector, m.vector.reducer(m.P), reduceGeneric, z, x, weight, 0)
}

// Scale multiplies by the residue whose Montgomery form is given.
func (m *Modulus) Scale(z, x []uint64, form uint64) {
	m.unary(&m.vector, m.vector.Scale, scaleGeneric, z, x, m.vector.Encode(m.Montgomery, form), form)
}

// AddScalar adds any word.
func (m *Modulus) AddScalar(z, x []uint64, term uint64) {
	k, residue := m.complete(), m.Montgomery.Mul(term, m.One)
	m.unary(k, k.AddScalar, addScalarGeneric, z, x, arith.Twiddle{residue}, residue)
}

// SubScale multiplies x - y by the residue whose Montgomery form is given.
func (m *Modulus) SubScale(z, x, y []uint64, form uint64) {
	for ; len(z) > words.PerCall; z, x, y = z[words.PerCall:], x[words.PerCall:], y[words.PerCall:] {
		m.SubScale(z[:words.PerCall], x, y, form)
	}
	k := m.complete()
	n := len(z) & -k.Step
	if n > 0 {
		k.SubScale(z[:n], x[:n], y[:n], k.Encode(m.Montgomery, form), &k.constants)
	}
	if n < len(z) {
		subScaleGeneric(z[n:], x[n:], y[n:], arith.Twiddle{form}, &m.scalar.constants)
	}
}

// binary runs one operation's two kernels, the first from k, in calls of bounded length.
func (m *Modulus) binary(k *boundKernels, vector, scalar binaryKernel, z, x, y []uint64) {
	for ; len(z) > words.PerCall; z, x, y = z[words.PerCall:], x[words.PerCall:], y[words.PerCall:] {
		m.binary(k, vector, scalar, z[:words.PerCall], x, y)
	}
	n := len(z) & -k.Step
	if n > 0 {
		vector(z[:n], x[:n], y[:n], &k.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], y[n:len(z)], &m.scalar.constants)
	}
}

// unary is like binary, with a factor for each kernel.
func (m *Modulus) unary(k *boundKernels, vector, scalar unaryKernel, z, x []uint64, factor arith.Twiddle, scalarFactor uint64) {
	for ; len(z) > words.PerCall; z, x = z[words.PerCall:], x[words.PerCall:] {
		m.unary(k, vector, scalar, z[:words.PerCall], x, factor, scalarFactor)
	}
	n := len(z) & -k.Step
	if n > 0 {
		vector(z[:n], x[:n], factor, &k.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], arith.Twiddle{scalarFactor}, &m.scalar.constants)
	}
}
