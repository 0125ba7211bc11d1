// Package extend takes numbers from their residues modulo some primes, the sources,
// to those modulo others, the targets.
//
// Let Q be the product of the sources q[i], and H = (Q-1)/2. If x is the representative
// nearest to zero, then x + H lies in [0, Q), and is a[0] + a[1]*q[0] + a[2]*q[0]*q[1] + ...
// for digits a[i] below q[i]. A target's residue is that sum, less H. So is each digit
// found, from the sum of those before it, modulo its own prime. Nothing is estimated.
//
// The digits are cut into pieces that suit the multiplier, and a residue is one sum of
// pieces times weights, with one reduction. The pieces of a block of numbers stay in the
// nearest cache while every target reads them.
package extend

import (
	"math"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/vec"
)

// An Extender has the constants for one list of sources and one of targets.
type Extender struct {
	kernels *Kernels
	sources []source
	targets []target
	// A number is held in the first form, the second or both. floats has no pieces if
	// the kernels cannot take it.
	integers, floats form
	// rows counts the pieces of a number, and blockSize the numbers that are extended at a time.
	rows, blockSize int
}

type source struct {
	vec.Modulus
	// before sums the digits before this one, and inverse is the Montgomery form of the
	// inverse of its weight. The first source needs neither.
	before  target
	inverse uint64
}

// A target has the arguments of its kernel.
type target struct {
	combine   combineKernel
	form      *form
	weights   []uint64
	start     arith.Twiddle
	constants arith.Constants
}

// New takes odd primes below 2^62. The sources are distinct, and there is at least one.
func New(set isa.Set, from, to []uint64) *Extender {
	return newExtender(tables(set), vec.Tables(set), from, to)
}

// newExtender uses the first tables that serve.
func newExtender(tables []*Kernels, elements []*vec.Kernels, from, to []uint64) *Extender {
	e := &Extender{sources: make([]source, len(from)), targets: make([]target, len(to))}
	for _, e.kernels = range tables {
		if e.integers = e.kernels.integerForm(from); e.kernels.takes(e.integers.rows(len(from))) {
			break
		}
	}
	e.floats = e.kernels.floatForm(from)
	for i, q := range from {
		s := &e.sources[i]
		if s.Modulus = vec.New(elements, q); i > 0 {
			s.before, s.inverse = e.newTarget(from, i, q), s.ToForm(modular.Inverse(product(from[:i], q), q))
		}
	}
	for j, p := range to {
		e.targets[j] = e.newTarget(from, len(from), p)
	}
	e.floats.firstRow = e.integers.rows(e.integers.digitsRead)
	e.rows = e.floats.firstRow + e.floats.rows(e.floats.digitsRead)
	e.blockSize = max(blockWords/(e.rows+1)&-minBlock, minBlock)
	return e
}

func product(primes []uint64, p uint64) uint64 {
	x := uint64(1)
	for _, q := range primes {
		x = modular.Mul(x, q, p)
	}
	return x
}

// newTarget returns the way to the sum of the first so many digits, less H, modulo p.
func (e *Extender) newTarget(from []uint64, digits int, p uint64) target {
	k, m := e.kernels, arith.NewMontgomery(p)
	start, t := m.Halve(arith.SubMod(1, product(from, p), p)), target{combine: k.Combine, form: &e.integers}
	t.constants = arith.Shoup62.NewConstants(m)
	radix := m.ToForm(modular.Pow(2, uint64(k.RadixBits), p))
	encode := func(x uint64) uint64 { return m.Mul(x, radix) }
	t.start = k.columns(encode(start))
	switch {
	case e.floats.pieces != nil && p>>floatPrimeBits == 0:
		encode = func(x uint64) uint64 { return math.Float64bits(float64(m.Centre(x))) }
		t.combine, t.form, t.start = k.CombineFloats[e.floats.rows(digits)-1].combine, &e.floats, arith.Twiddle{encode(start)}
	case k.CombineNarrow != nil && p>>k.RadixBits == 0:
		t.combine = k.CombineNarrow
	}
	t.form.digitsRead = max(t.form.digitsRead, digits)
	t.weights = make([]uint64, 0, t.form.rows(digits))
	weight := uint64(1)
	for i, q := range from[:digits] {
		for _, piece := range t.form.pieces[i] {
			t.weights = append(t.weights, encode(m.Mul(weight, m.ToForm(1<<piece.shift))))
		}
		weight = m.Mul(weight, m.ToForm(q))
	}
	return t
}
