package crt

import (
	"sync/atomic"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/words"
)

// A Converter takes coefficients to residues modulo a list of primes, and back.
//
// It recovers a coefficient from its residues r[i] by Garner's algorithm. With
// P[i] the product of the primes before p[i], the coefficient is the sum of
// d[i]*P[i], and its digit d[i] is (r[i] - the earlier terms)/P[i] mod p[i].
type Converter struct {
	primes    *Primes
	kernels   *Kernels
	limbs     *limbs.Kernels
	constants []arith.Constants // by prime
	weights   [3]*digitWeights  // by the width of a coefficient
	// garner is indexed by the logarithm of a transform's size, and filled on demand.
	garner [MaxLogOrder + 1]atomic.Pointer[[MaxPrimes]garnerFactors]
}

// garnerFactors are the factors, modulo p[i], of the digits before i and of r[i].
type garnerFactors [MaxPrimes]arith.Twiddle

// digitWeights are the P[i].
type digitWeights struct {
	// columns[i][j] is P[i] << (j*partBits), 32 bits to a word. Kernels expect
	// it at the start of the struct.
	columns [MaxPrimes][maxParts][weightColumns]uint64
	primes  []uint64
}

// NewConverter takes primes that k accepts.
func NewConverter(k *Kernels, sums *limbs.Kernels, primes *Primes) *Converter {
	c := &Converter{primes: primes, kernels: k, limbs: sums}
	for _, prime := range primes.List {
		c.constants = append(c.constants, k.NewConstants(arith.NewMontgomery(prime.P)))
	}
	for _, s := range primes.Packings {
		c.weights[s.Width] = newDigitWeights(primes.List[:s.Primes])
	}
	return c
}

func newDigitWeights(primes []Prime) *digitWeights {
	w := new(digitWeights)
	product := []uint64{1}
	for i, prime := range primes {
		w.primes = append(w.primes, prime.P)
		var weight [weightColumns / 2]uint64
		copy(weight[:], product)
		for part := range w.columns[i] {
			var carry uint64
			for l, limb := range weight {
				w.columns[i][part][2*l], w.columns[i][part][2*l+1] = limb&(1<<32-1), limb>>32
				carry, weight[l] = words.MulAdd(limb, 1<<partBits, carry)
			}
		}
		product = prime.product
	}
	return w
}

// garnerTable returns the factors for residues that come from transforms of
// the given size. They take out what the transforms leave in: that size, and
// the 1/R of a product in Montgomery's arithmetic.
func (c *Converter) garnerTable(size int) *[MaxPrimes]garnerFactors {
	slot := &c.garner[words.Log2(size)]
	if table := slot.Load(); table != nil {
		return table
	}
	table := new([MaxPrimes]garnerFactors)
	for i, prime := range c.primes.List {
		m := arith.NewMontgomery(prime.P)
		inverse := m.ToForm(prime.inverse)
		term := arith.SubMod(0, inverse, m.P)
		for j := range i {
			table[i][j] = c.kernels.Encode(m, term)
			term = m.Mul(term, m.ToForm(c.primes.List[j].P))
		}
		scale := m.Mul(inverse, m.ToForm(modular.Inverse(uint64(size), m.P)))
		table[i][i] = c.kernels.Encode(m, m.Mul(scale, c.kernels.ProductScale(m)))
	}
	slot.Store(table)
	return table
}

// Rows have an array for each prime, a stride apart.
type Rows struct {
	Words  []uint64
	Stride int
}

func (r Rows) row(prime int) []uint64 { return r.Words[prime*r.Stride:] }

// Recover finds the digits of count coefficients, at most MaxSegment, and leaves
// them in w. Their residues modulo the first so many primes come from transforms
// of the given size. It prefetches as many of soon.
func (c *Converter) Recover(w *Workspace, residues, soon Rows, count, primes, size int) {
	table := c.garnerTable(size)
	for i := range primes {
		c.kernels.Digit[i](w.digits[digitMargin:], residues.row(i)[:count], soon.row(i), &table[i], &c.constants[i])
	}
}
