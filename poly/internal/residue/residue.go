// Package residue is arithmetic modulo any word, on single residues and on vectors.
package residue

import (
	"math/bits"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/modular"
)

// A Ring computes modulo Q, where 0 stands for 2^64. Operands are reduced, unless a
// method says otherwise.
//
// The methods on vectors are those of [ntt.Modulus], but an operand may be longer
// than z.
type Ring struct {
	Q       uint64
	kernels *ntt.Modulus // nil if Q is even or 1
}

// New takes any q.
func New(q uint64) Ring {
	r := Ring{Q: q}
	if q%2 == 1 {
		r.kernels, _ = ntt.NewModulus(q)
	}
	return r
}

// Modulus returns nil if Q is even or 1.
func (r Ring) Modulus() *ntt.Modulus { return r.kernels }

// Bits returns the bit length of the largest residue.
func (r Ring) Bits() int { return bits.Len64(r.Q - 1) }

// Difference also takes b = Q.
func (r Ring) Difference(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + r.Q&-borrow
}

func (r Ring) Sum(a, b uint64) uint64 { return r.Difference(a, r.Q-b) }

// Product takes any words.
func (r Ring) Product(a, b uint64) uint64 { return r.remainder(bits.Mul64(a, b)) }

// Reciprocal returns 1/a, for an a that is coprime to Q > 1, by Euclid's algorithm.
func (r Ring) Reciprocal(a uint64) uint64 {
	// Modulo Q, a is u times the given a, and b is -v times it.
	b, u, v := r.Q, uint64(1), uint64(0)
	for a > 1 {
		if v, b = v+b/a*u, b%a; b == 1 {
			return r.Q - v
		}
		u, a = u+a/b*v, a%b
	}
	return u
}

func (r Ring) remainder(high, low uint64) uint64 {
	if r.Q&(r.Q-1) == 0 {
		return low & (r.Q - 1)
	}
	return modular.Reduce(high, low, r.Q)
}

// Column returns the sum of x[i]*y[len(y)-1-i], for as many terms as both have.
func (r Ring) Column(x, y []uint64) uint64 {
	var low, middle, high uint64
	for i, j := 0, len(y)-1; i < len(x) && j >= 0; i, j = i+1, j-1 {
		h, l := bits.Mul64(x[i], y[j])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		middle, carry = bits.Add64(middle, h, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	if high > 0 {
		middle = r.remainder(high, middle)
	}
	return r.remainder(middle, low)
}

func (r Ring) Add(z, x, y []uint64) {
	if x, y = x[:len(z)], y[:len(z)]; r.kernels != nil {
		r.kernels.Add(z, x, y)
		return
	}
	for i := range z {
		z[i] = r.Sum(x[i], y[i])
	}
}

func (r Ring) AddScalar(z, x []uint64, c uint64) {
	if x = x[:len(z)]; r.kernels != nil {
		r.kernels.AddScalar(z, x, c)
		return
	}
	for i := range z {
		z[i] = r.Sum(x[i], c)
	}
}

func (r Ring) Sub(z, x, y []uint64) {
	if x, y = x[:len(z)], y[:len(z)]; r.kernels != nil {
		r.kernels.Sub(z, x, y)
		return
	}
	for i := range z {
		z[i] = r.Difference(x[i], y[i])
	}
}

func (r Ring) Neg(z, x []uint64) {
	if x = x[:len(z)]; r.kernels != nil {
		r.kernels.Neg(z, x)
		return
	}
	for i := range z {
		z[i] = r.Difference(0, x[i])
	}
}

func (r Ring) Mul(z, x, y []uint64) {
	if x, y = x[:len(z)], y[:len(z)]; r.kernels != nil {
		r.kernels.Mul(z, x, y)
		return
	}
	for i := range z {
		z[i] = r.Product(x[i], y[i])
	}
}

func (r Ring) MulAdd(z, x, y []uint64) {
	if x, y = x[:len(z)], y[:len(z)]; r.kernels != nil {
		r.kernels.MulAdd(z, x, y)
		return
	}
	for i := range z {
		z[i] = r.Sum(z[i], r.Product(x[i], y[i]))
	}
}

func (r Ring) Scale(z, x []uint64, c uint64) {
	if x = x[:len(z)]; r.kernels != nil {
		r.kernels.Scale(z, x, c)
		return
	}
	for i := range z {
		z[i] = r.Product(x[i], c)
	}
}

// Invert replaces each element of z but 0 by its reciprocal. Q must be prime.
func (r Ring) Invert(z []uint64) {
	if r.Q != 2 {
		r.kernels.Inverse(z, z)
	}
}

// Reduce takes any words.
func (r Ring) Reduce(z, x []uint64) {
	if x = x[:len(z)]; r.kernels != nil {
		r.kernels.Reduce(z, x)
		return
	}
	for i := range z {
		z[i] = r.remainder(0, x[i])
	}
}

// Reduced returns a reduced copy of any words.
func (r Ring) Reduced(x []uint64) []uint64 {
	z := make([]uint64, len(x))
	r.Reduce(z, x)
	return z
}

// Fill sets every element of z to c.
func Fill(z []uint64, c uint64) {
	for i := range z {
		z[i] = c
	}
}
