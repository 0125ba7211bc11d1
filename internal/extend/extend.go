// Package extend takes numbers from their residues modulo some primes, the sources,
// to those modulo others, the targets.
//
// Let Q be the product of the k sources q[i], and y[i] = x*q[i]/Q modulo q[i] the
// shares of x. The sum of y[i]*Q/q[i] is congruent to x modulo Q. Taking away v*Q,
// where v is the sum of y[i]/q[i] rounded to nearest, leaves the representative
// nearest to zero.
//
// That sum is kept in fixed point, with the same bits on every back end, and falls
// short by less than 1.25k/2^63. So v is right unless x is above Q/2 by less than
// 1.25k*Q/2^63, where it may be 1 too small. With one source it is always right, as
// the error is whole units of 2^-63 and x/Q is more than one of them from 1/2.
//
// The shares are cut into digits, so short that those of a number, with v, add up to
// less than the radix of the multiplier. A target's residue is then one sum of digits
// times weights, with no carries, and one step of Montgomery's reduction. The digits
// of a block of numbers stay in the nearest cache while every target reads them.
package extend

import (
	"math/bits"

	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/modular"
)

// An Extender has the constants for one list of sources and one of targets.
type Extender struct {
	kernels *Kernels
	sources []source
	targets []target
	// rows counts the digits of a number, v being the first.
	rows int
	// blockSize is how many numbers are extended at a time.
	blockSize int
}

type target struct {
	combine   combineKernel
	weights   []uint64 // of each row, times the radix
	constants arith.Constants
}

// New takes odd primes below 2^62, and uses the first table that serves. The
// sources are distinct, and there is at least one.
func New(tables []*Kernels, from, to []uint64) *Extender {
	e := &Extender{sources: make([]source, len(from)), targets: make([]target, len(to))}
	for i, q := range from {
		e.sources[i] = newSource(q, cofactors(from, q)[i])
	}
	for _, e.kernels = range tables {
		if e.chooseDigits(); e.kernels.takes(e.rows) {
			break
		}
	}
	e.blockSize = max(blockWords/e.rows&-minBlock, minBlock)
	for j, p := range to {
		e.targets[j] = e.newTarget(from, p)
	}
	return e
}

// cofactors returns, modulo p, the product of the primes with each left out in turn.
func cofactors(primes []uint64, p uint64) []uint64 {
	m := arith.NewMontgomery(p)
	products, before, after := make([]uint64, len(primes)), uint64(1), m.One
	for i, q := range primes {
		products[i], before = before, m.Mul(before, m.ToForm(q))
	}
	for i := len(primes) - 1; i >= 0; i-- {
		products[i], after = m.Mul(products[i], after), m.Mul(after, m.ToForm(primes[i]))
	}
	return products
}

func newSource(q, cofactor uint64) source {
	m := arith.NewMontgomery(q)
	low, _ := bits.Div64(1<<63%q, 0, q)
	return source{
		scale:      arith.Shoup62.Encode(m, m.ToForm(modular.Inverse(cofactor, q))),
		reciprocal: [2]uint64{1 << 63 / q, low},
		constants:  arith.Shoup62.NewConstants(m),
	}
}

// chooseDigits takes the longest digits that the radix allows.
func (e *Extender) chooseDigits() {
	for longest := 62; ; longest-- {
		e.rows = 1
		for i := range e.sources {
			s := &e.sources[i]
			length := bits.Len64(s.constants.P)
			s.digits = (length + longest - 1) / longest
			s.digitBits = uint64((length + s.digits - 1) / s.digits)
			s.digitMask = 1<<s.digitBits - 1
			e.rows += s.digits
		}
		if e.digitsFit() {
			return
		}
	}
}

// digitsFit reports whether the largest digits add up to less than the radix.
func (e *Extender) digitsFit() bool {
	room := ^uint64(0)>>(64-e.kernels.RadixBits) - uint64(len(e.sources)) // v is at most k
	for i := range e.sources {
		s := &e.sources[i]
		for d := range uint64(s.digits) {
			largest := min(s.digitMask, (s.constants.P-1)>>(d*s.digitBits))
			if largest > room {
				return false
			}
			room -= largest
		}
	}
	return true
}

func (e *Extender) newTarget(from []uint64, p uint64) target {
	m, others := arith.NewMontgomery(p), cofactors(from, p)
	t := target{e.kernels.Combine, make([]uint64, 0, e.rows), arith.Shoup62.NewConstants(m)}
	if p>>e.kernels.RadixBits == 0 {
		t.combine = e.kernels.CombineNarrow
	}
	radix := modular.Pow(2, uint64(e.kernels.RadixBits), p)
	product := modular.Mul(others[0], from[0], p)
	t.weights = append(t.weights, modular.Mul(p-product, radix, p))
	for i := range e.sources {
		weight := modular.Mul(others[i], radix, p)
		for range e.sources[i].digits {
			t.weights = append(t.weights, weight)
			weight = modular.Mul(weight, e.sources[i].digitMask+1, p)
		}
	}
	return t
}
