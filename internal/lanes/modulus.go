package lanes

import (
	"unsafe"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A Modulus runs the element-wise kernels on slices of any one length. Its methods
// are those of narrow.Modulus, without the checks. Forms are those of its scalar
// arithmetic, whose R is 2^64.
type Modulus[T Word] struct {
	Scalar    arith.Montgomery
	set       isa.Set
	constants arith.Constants
	// vector takes as many elements as its step allows, and generic the rest.
	vector, generic *Elements[T]
}

// NewModulus takes an odd q >= 3. It and its plans use the kernels of that set.
func NewModulus[T Word](set isa.Set, q T) Modulus[T] {
	m := Modulus[T]{Scalar: arith.NewMontgomery(uint64(q)), set: set, generic: genericElements[T]()}
	m.constants, m.vector = newConstants[T](m.Scalar), m.generic
	_, tables := vectorTables[T]()
	for _, k := range tables {
		if k.serves(set, uint64(q)) {
			m.vector = k
			break
		}
	}
	return m
}

func (m *Modulus[T]) Add(z, x, y []T)    { m.binary(m.vector.Add, m.generic.Add, z, x, y) }
func (m *Modulus[T]) Sub(z, x, y []T)    { m.binary(m.vector.Sub, m.generic.Sub, z, x, y) }
func (m *Modulus[T]) Neg(z, x []T)       { m.binary(m.vector.Neg, m.generic.Neg, z, x, x) }
func (m *Modulus[T]) Mul(z, x, y []T)    { m.binary(m.vector.Mul, m.generic.Mul, z, x, y) }
func (m *Modulus[T]) MulAdd(z, x, y []T) { m.binary(m.vector.MulAdd, m.generic.MulAdd, z, x, y) }

// binary runs one operation's two kernels, in calls of bounded length.
func (m *Modulus[T]) binary(vector, generic binaryKernel[T], z, x, y []T) {
	for ; len(z) > words.PerCall; z, x, y = z[words.PerCall:], x[words.PerCall:], y[words.PerCall:] {
		m.binary(vector, generic, z[:words.PerCall], x, y)
	}
	n := len(z) & -m.vector.Step
	if n > 0 {
		vector(z[:n], x[:n], y[:n], &m.constants)
	}
	if n < len(z) {
		generic(z[n:], x[n:len(z)], y[n:len(z)], &m.constants)
	}
}

// Scale multiplies any words by the residue whose form is given.
func (m *Modulus[T]) Scale(z, x []T, form uint64) {
	for ; len(z) > words.PerCall; z, x = z[words.PerCall:], x[words.PerCall:] {
		m.Scale(z[:words.PerCall], x, form)
	}
	n, w := len(z)&-m.vector.Step, encode[T](m.Scalar, form)
	if n > 0 {
		m.vector.Scale(z[:n], x[:n], w, &m.constants)
	}
	if n < len(z) {
		m.generic.Scale(z[n:], x[n:len(z)], w, &m.constants)
	}
}

// kernelsFor returns the table that takes all of n elements, a power of two.
func (m *Modulus[T]) kernelsFor(n int) *Elements[T] {
	if n < m.vector.Step {
		return m.generic
	}
	return m.vector
}

// borrow returns n words of scratch, and the buffer to release.
func borrow[T Word](n int) ([]T, *scratch.Buffer) {
	buffer := scratch.Get(words.CeilDiv(n, 64/wordBits[T]()))
	return narrowed[T](buffer.Words, n), buffer
}

// wipe releases a buffer that may hold secrets.
func wipe(buffer *scratch.Buffer) {
	words.Clear(buffer.Words)
	buffer.Release()
}

// narrowed returns the memory of wide as n words.
func narrowed[T Word](wide []uint64, n int) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(wide))), n)
}
