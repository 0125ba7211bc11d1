package poly

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/ntt/ntt"
)

// residues is the arithmetic modulo q, where 0 stands for 2^64.
type residues struct{ q uint64 }

func (r residues) Product(l layout, x, y []uint64) ([]uint64, error) { return r.mul(l, x, y), nil }

func (r residues) mul(l layout, x, y []uint64) []uint64 {
	x, y = spread(l, x, y)
	full := make([]uint64, l.size)
	ntt.MulPoly(full, x, y, r.q)
	if l.wrap == linear {
		return full
	}
	z := make([]uint64, volume(l.result, maxLen))
	fold(l, z, full, r.addTo, r.subFrom)
	return z
}

func (r residues) XOR(x, y []uint64) ([]uint64, error) {
	m, err := ntt.NewModulus(r.q)
	if err != nil {
		return xorWide(x, y, r.q), nil
	}
	return xorOdd(m, r.reduced(x), r.reduced(y)), nil
}

// xorOdd returns the XOR convolution of reduced operands, and overwrites them.
func xorOdd(m *ntt.Modulus, x, y []uint64) []uint64 {
	transformOdd(m, x)
	transformOdd(m, y)
	m.Mul(x, x, y)
	transformOdd(m, x)
	divideByLen(m, x)
	return x
}

// transformOdd gives the levels whose runs are long enough to the vector kernels.
func transformOdd(m *ntt.Modulus, a []uint64) {
	const minVectorRun = 64
	transform(a, func(a []uint64, half int) {
		if half < minVectorRun {
			residues{m.Value()}.level(a, half)
			return
		}
		for pair := range slices.Chunk(a, 2*half) {
			lo, hi := pair[:half], pair[half:]
			m.Add(lo, lo, hi)
			m.Add(hi, hi, hi)
			m.Sub(hi, lo, hi)
		}
	})
}

func (r residues) Hadamard(x []uint64) ([]uint64, error) {
	z := r.reduced(x)
	if m, err := ntt.NewModulus(r.q); err == nil {
		transformOdd(m, z)
	} else {
		transform(z, r.level)
	}
	return z, nil
}

func (r residues) InverseHadamard(x []uint64) ([]uint64, error) {
	if len(x) == 1 || r.q == 1 {
		return r.reduced(x), nil
	}
	m, err := ntt.NewModulus(r.q)
	if err != nil {
		return nil, fmt.Errorf("%w: the length, %d, has no inverse for an even modulus", ErrInexact, len(x))
	}
	z := r.reduced(x)
	transformOdd(m, z)
	divideByLen(m, z)
	return z, nil
}

// divideByLen divides every residue by len(a), a power of two.
func divideByLen(m *ntt.Modulus, a []uint64) {
	inverse := uint64(1)
	for n := len(a); n > 1; n /= 2 {
		inverse = inverse/2 + inverse%2*(m.Value()/2+1)
	}
	m.Scale(a, a, inverse)
}

// reduced returns a copy of x with every element in [0, q).
func (r residues) reduced(x []uint64) []uint64 {
	z := slices.Clone(x)
	for i := range z {
		if z[i] > r.q-1 {
			z[i] %= r.q
		}
	}
	return z
}

// sub returns a - b mod q, for a < q and b <= q.
func (r residues) sub(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + r.q&-borrow
}

func (r residues) add(a, b uint64) uint64 { return r.sub(a, r.q-b) }

func (r residues) addTo(z, x []uint64) {
	for i := range x {
		z[i] = r.add(z[i], x[i])
	}
}

func (r residues) subFrom(z, x []uint64) {
	for i := range x {
		z[i] = r.sub(z[i], x[i])
	}
}

func (r residues) level(a []uint64, half int) {
	for i := 0; i < len(a); i = nextPair(i, half) {
		x, y := a[i], a[i+half]
		a[i], a[i+half] = r.add(x, y), r.sub(x, y)
	}
}
