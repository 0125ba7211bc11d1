package poly

import (
	"fmt"
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// residues is the arithmetic modulo q, where 0 stands for 2^64.
type residues struct{ q uint64 }

func (r residues) Product(l layout, x, y []uint64) ([]uint64, error) {
	ring := residue.Ring{Q: r.q}
	if l.mayGoAlongAxes() {
		ring = residue.New(r.q)
		if p := l.alongAxes(func(order uint64) int { return spectrum.LiftCount(ring, len(x), order, l.wrap.sign()) }); p != nil {
			return convolveResidues(ring, p, l.wrap, x, y), nil
		}
	}
	return mulPadded(l, x, y, ring), nil
}

// mulPadded goes by way of the full product.
func mulPadded(l layout, x, y []uint64, r residue.Ring) []uint64 {
	if len(l.full) > 1 {
		a, b := l.spread(x, l.x), l.spread(y, l.y)
		defer a.Release()
		defer b.Release()
		x, y = a.Words, b.Words
	}
	z := make([]uint64, volume(l.result, maxLen))
	if l.wrap == linear {
		ntt.MulPoly(z, x, y, r.Q)
		return z
	}
	full := scratch.Get(l.size)
	defer full.Release()
	ntt.MulPoly(full.Words, x, y, r.Q)
	fold(l, z, full.Words, r)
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

func (r residues) level(a []uint64, half int) {
	ring := residue.Ring{Q: r.q}
	for i := 0; i < len(a); i = nextPair(i, half) {
		x, y := a[i], a[i+half]
		a[i], a[i+half] = ring.Sum(x, y), ring.Difference(x, y)
	}
}
