package vec

import (
	"math/bits"
	"sync/atomic"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// The values of Modulus.primality.
const (
	untested = iota
	prime
	composite
)

// IsPrime tests the modulus once, which takes far longer than New.
func (m *Modulus) IsPrime() bool {
	state := atomic.LoadUint32(&m.primality)
	if state == untested {
		if state = composite; modular.IsPrime(m.P) {
			state = prime
		}
		atomic.StoreUint32(&m.primality, state)
	}
	return state == prime
}

// Inverse sets z = 1/x, and 0 where x is, for a prime modulus. It takes three
// products an element, and one power for each batch.
func (m *Modulus) Inverse(z, x []uint64) {
	k, batch := m.complete(), min(len(z), words.PerCall)
	buffer := scratch.Get(3 * batch)
	for at := 0; at < len(z); at += batch {
		n := min(batch, len(z)-at)
		units := buffer.Words[:n]
		m.unary(k, k.HideZeros, hideZerosGeneric, units, x[at:], arith.Twiddle{}, 0)
		m.invert(units, buffer.Words[n:])
		m.binary(k, k.RestoreZeros, restoreZerosGeneric, z[at:][:n], units, x[at:])
	}
	clear(buffer.Words)
	buffer.Release()
}

// invert inverts x, which has no zero, with room for twice as many words. It
// multiplies the halves of x together, and inverts those products.
func (m *Modulus) invert(x, room []uint64) {
	if len(x) == 1 {
		x[0] = m.reciprocal(x[0])
		return
	}
	half := len(x) / 2
	left, right := x[:half], x[half:2*half]
	products, room := room[:len(x)-half], room[len(x)-half:]
	m.cheapestProduct(products[:half], left, right)
	copy(products[half:], x[2*half:])
	m.invert(products, room)
	copy(x[2*half:], products[half:])
	m.cheapestProduct(room[:half], products, left)
	m.cheapestProduct(left, products, right)
	copy(right, room)
}

// cheapestProduct multiplies, and perhaps divides by 2^64, which cancels in invert.
func (m *Modulus) cheapestProduct(z, x, y []uint64) {
	if m.P < 1<<50 && m.vector.Step > 1 {
		m.Mul(z, x, y)
	} else {
		m.MulMontgomery(z, x, y)
	}
}

// reciprocal returns x^(p-2). It branches on the modulus alone.
func (m *Modulus) reciprocal(x uint64) uint64 {
	exponent, square, power := m.P-2, m.ToForm(x), uint64(1)
	for i := range bits.Len64(exponent) {
		if exponent>>i&1 == 1 {
			power = m.Montgomery.Mul(power, square)
		}
		square = m.Montgomery.Mul(square, square)
	}
	return power
}
