package lanes

import (
	"math/bits"

	"github.com/ntt/ntt/internal/words"
)

// Inverse takes a prime modulus. It costs three products an element, and one
// exponentiation for each few thousand.
func (m *Modulus[T]) Inverse(z, x []T) {
	size := min(len(z), words.PerCall)
	room, buffer := borrow[T](3*size + bits.Len(uint(size)))
	defer wipe(buffer)
	for at := 0; at < len(z); at += size {
		n := min(size, len(z)-at)
		z, x, units, inverses := z[at:][:n], x[at:][:n], room[:n], room[size:][:n]
		m.binary(m.vector.ZeroToOne, m.generic.ZeroToOne, units, x, x)
		m.invertUnits(inverses, units, room[2*size:])
		m.binary(m.vector.ZeroWith, m.generic.ZeroWith, z, inverses, x)
	}
}

// invertUnits inverts the products of the halves of x, which has no zero and is apart
// from z. The inverse of a product, times one factor, is the inverse of the other.
func (m *Modulus[T]) invertUnits(z, x, room []T) {
	if len(x) == 1 {
		z[0] = T(m.Scalar.FromForm(m.power(m.Scalar.ToForm(uint64(x[0])), m.Scalar.P-2)))
		return
	}
	pairs := len(x) / 2
	rest := len(x) - pairs
	z[rest-1] = x[rest-1] // which has no partner if the length is odd
	m.Mul(z[:pairs], x[:pairs], x[rest:])
	m.invertUnits(room[:rest], z[:rest], room[rest:])
	z[rest-1] = room[rest-1]
	m.Mul(z[:pairs], room[:pairs], x[rest:])
	m.Mul(z[rest:], room[:pairs], x[:pairs])
}

// power raises a form to a public exponent.
func (m *Modulus[T]) power(form, exponent uint64) uint64 {
	result := m.Scalar.One
	for ; exponent != 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = m.Scalar.Mul(result, form)
		}
		form = m.Scalar.Mul(form, form)
	}
	return result
}
