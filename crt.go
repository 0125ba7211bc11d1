package ntt

import (
	"sync/atomic"

	"github.com/ntt/ntt/internal/modular"
)

// An engine is a family of primes, ready to be used with one table of kernels.
//
// It recovers a coefficient from its residues r[i] by Garner's algorithm. With
// P[i] the product of the primes before p[i], the coefficient is the sum of
// d[i]*P[i], and its digit d[i] is (r[i] - the earlier terms)/P[i] mod p[i].
type engine struct {
	*kernels
	*family
	fields  []*field
	weights [3]digitWeights // by the width of a coefficient
	// garner is indexed by the logarithm of a transform's size, and filled on demand.
	garner [familyLogOrder + 1]atomic.Pointer[[maxPrimes]garnerFactors]
}

// garnerFactors are the factors, modulo p[i], of the digits before i and of r[i].
type garnerFactors [maxPrimes]twiddle

// digitWeights are the P[i].
type digitWeights struct {
	// columns[i][j] is P[i] << (j*partBits), 32 bits to a word. Kernels expect
	// it at the start of the struct.
	columns [maxPrimes][maxParts][weightColumns]uint64
	primes  []uint64
}

func newEngine(k *kernels, fam *family, logOrder int) *engine {
	e := &engine{kernels: k, family: fam}
	for _, prime := range fam.primes {
		e.fields = append(e.fields, newField(k, newMontgomery(prime.p), prime.root, logOrder))
	}
	for _, s := range fam.shapes {
		e.weights[s.width] = newDigitWeights(fam.primes[:s.primes])
	}
	return e
}

func newDigitWeights(primes []prime) (w digitWeights) {
	product := []uint64{1}
	for i, prime := range primes {
		w.primes = append(w.primes, prime.p)
		var weight [weightColumns / 2]uint64
		copy(weight[:], product)
		for part := range w.columns[i] {
			var carry uint64
			for l, limb := range weight {
				w.columns[i][part][2*l], w.columns[i][part][2*l+1] = limb&(1<<32-1), limb>>32
				carry, weight[l] = mulAddLimb(limb, 1<<partBits, carry)
			}
		}
		product = prime.product
	}
	return w
}

// garnerTable returns the factors for residues that come from transforms of
// the given size. They take out what the transforms leave in: that size, and
// the 1/R of a product in Montgomery's arithmetic.
func (e *engine) garnerTable(size int) *[maxPrimes]garnerFactors {
	slot := &e.garner[log2(size)]
	if table := slot.Load(); table != nil {
		return table
	}
	table := new([maxPrimes]garnerFactors)
	for i, f := range e.fields {
		m := f.modulus
		inverse := m.toForm(e.primes[i].inverse)
		term := subMod(0, inverse, m.p)
		for j := range i {
			table[i][j] = e.encode(m, term)
			term = m.mul(term, m.toForm(e.primes[j].p))
		}
		scale := m.mul(inverse, m.toForm(modular.Inverse(uint64(size), m.p)))
		table[i][i] = e.encode(m, m.mul(scale, e.productScale(m)))
	}
	slot.Store(table)
	return table
}

const (
	// digitMargin is the room for zeros at each end of a row of digits.
	digitMargin = 8
	digitWords  = maxPrimes * digitPitch
	_           = uint(digitPitch - maxSegment - 2*digitMargin)
)

// recoverDigits finds the digits of count coefficients, whose residues modulo
// each prime lie a stride apart, and puts them in rows after the margin.
func (l *layout) recoverDigits(digits, residues []uint64, stride, count int) {
	table := l.garnerTable(l.size)
	for i, f := range l.fields[:l.primes] {
		l.digit[i](digits[digitMargin:], residues[i*stride:][:count], &table[i], &f.constants)
	}
}
