package ntt

import "fmt"

// A Modulus does arithmetic on vectors of residues modulo an odd q. Create one
// with [NewModulus].
//
// Operands must be in [0, q) unless a method says otherwise, and results are.
// The slices of a call must have one length, any length, and z must be the same
// slice as an operand or not overlap it; otherwise the method panics. No branch,
// address or division depends on a residue.
type Modulus struct {
	montgomery montgomery
	// vector takes as many elements as its step allows, and scalar the rest.
	vector, scalar elementKernels
}

// elementKernels are element-wise kernels, with their constants for one modulus.
type elementKernels struct {
	*kernels
	constants constants
}

// NewModulus returns the Modulus for any odd q >= 3. Vector kernels serve those
// below 2^62. The error wraps [ErrModulus].
func NewModulus(q uint64) (*Modulus, error) {
	if q < 3 {
		return nil, fmt.Errorf("%w: %d is too small, it must be at least 3", ErrModulus, q)
	}
	if q%2 == 0 {
		return nil, fmt.Errorf("%w: %d is even, it must be odd", ErrModulus, q)
	}
	m := &Modulus{montgomery: newMontgomery(q)}
	m.scalar = elementKernels{genericKernels, genericKernels.newConstants(m.montgomery)}
	m.vector = m.scalar
	for _, k := range active.elements {
		if k.acceptsElements(q) {
			m.vector = elementKernels{k, k.newConstants(m.montgomery)}
			break
		}
	}
	return m, nil
}

// Value returns q.
func (m *Modulus) Value() uint64 { return m.montgomery.p }

// Add sets z[i] = x[i] + y[i].
func (m *Modulus) Add(z, x, y []uint64) {
	m.check("Modulus.Add", z, x, y)
	m.binary(m.vector.add, m.scalar.add, z, x, y)
}

// Sub sets z[i] = x[i] - y[i].
func (m *Modulus) Sub(z, x, y []uint64) {
	m.check("Modulus.Sub", z, x, y)
	m.binary(m.vector.sub, m.scalar.sub, z, x, y)
}

// Neg sets z[i] = -x[i].
func (m *Modulus) Neg(z, x []uint64) {
	m.check("Modulus.Neg", z, x, x)
	m.unary(m.vector.neg, m.scalar.neg, z, x, 0)
}

// Mul sets z[i] = x[i] * y[i].
func (m *Modulus) Mul(z, x, y []uint64) {
	m.check("Modulus.Mul", z, x, y)
	m.binary(m.vector.mul, m.scalar.mul, z, x, y)
}

// MulAdd sets z[i] += x[i] * y[i].
func (m *Modulus) MulAdd(z, x, y []uint64) {
	m.check("Modulus.MulAdd", z, x, y)
	m.binary(m.vector.mulAdd, m.scalar.mulAdd, z, x, y)
}

// Scale sets z[i] = x[i] * c. c may be any number, and is kept as secret as x.
func (m *Modulus) Scale(z, x []uint64, c uint64) {
	m.check("Modulus.Scale", z, x, x)
	m.unary(m.vector.scale, m.scalar.scale, z, x, m.montgomery.toForm(c))
}

// Reduce sets z[i] = x[i] mod q, for any x[i].
func (m *Modulus) Reduce(z, x []uint64) {
	m.check("Modulus.Reduce", z, x, x)
	m.unary(m.vector.reduce, m.scalar.reduce, z, x, 0)
}

// ToMontgomery sets z[i] = x[i] * 2^64, the Montgomery form of x[i].
func (m *Modulus) ToMontgomery(z, x []uint64) {
	m.check("Modulus.ToMontgomery", z, x, x)
	m.unary(m.vector.scale, m.scalar.scale, z, x, m.montgomery.rSquared)
}

// FromMontgomery sets z[i] = x[i] / 2^64.
func (m *Modulus) FromMontgomery(z, x []uint64) {
	m.check("Modulus.FromMontgomery", z, x, x)
	m.unary(m.vector.scale, m.scalar.scale, z, x, 1)
}

// MulMontgomery sets z[i] = x[i] * y[i] / 2^64.
func (m *Modulus) MulMontgomery(z, x, y []uint64) {
	m.check("Modulus.MulMontgomery", z, x, y)
	m.binary(m.vector.mulMontgomery, m.scalar.mulMontgomery, z, x, y)
}

func (m *Modulus) check(name string, z, x, y []uint64) {
	if m.scalar.kernels == nil {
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
	if overlapInexactly(z, x) || overlapInexactly(z, y) {
		panic("ntt: " + name + ": the result partly overlaps an operand")
	}
}

// binary runs one operation's two kernels, in calls of bounded length.
func (m *Modulus) binary(vector, scalar binaryKernel, z, x, y []uint64) {
	for ; len(z) > callWords; z, x, y = z[callWords:], x[callWords:], y[callWords:] {
		m.binary(vector, scalar, z[:callWords], x, y)
	}
	n := len(z) & -m.vector.step
	if n > 0 {
		vector(z[:n], x[:n], y[:n], &m.vector.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], y[n:len(z)], &m.scalar.constants)
	}
}

// unary is like binary, with a factor that is given in Montgomery form.
func (m *Modulus) unary(vector, scalar unaryKernel, z, x []uint64, form uint64) {
	for ; len(z) > callWords; z, x = z[callWords:], x[callWords:] {
		m.unary(vector, scalar, z[:callWords], x, form)
	}
	n := len(z) & -m.vector.step
	if n > 0 {
		vector(z[:n], x[:n], m.vector.encode(m.montgomery, form), &m.vector.constants)
	}
	if n < len(z) {
		scalar(z[n:], x[n:len(z)], m.scalar.encode(m.montgomery, form), &m.scalar.constants)
	}
}
