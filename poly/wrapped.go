package poly

// A wrapped product is either a full one, folded, or goes through transforms along its
// axes. Those win unless it is small, or has only one or two axes whose lengths are awkward.

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/axes"
	"github.com/ntt/ntt/poly/internal/residue"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// mayGoAlongAxes rules out the layouts for which planning does not pay.
func (l layout) mayGoAlongAxes() bool {
	const least = 1 << 8 // coefficients in the full product
	return l.wrap != linear && (!l.hasFull() || l.size >= least && (len(l.x) > 1 || l.x[0]&(l.x[0]-1) == 0))
}

// alongAxes returns the plan for l, or nil if the full product is cheaper. primes says how
// many either takes, given the order of its roots.
func (l layout) alongAxes(primes func(order uint64) int) *axes.Plan {
	if !l.mayGoAlongAxes() {
		return nil
	}
	p := l.axesPlan()
	if l.hasFull() && float64(primes(uint64(words.CeilPow2(l.size))))*axes.ProductCost(l.size) < float64(primes(p.Order))*p.Cost {
		return nil
	}
	return p
}

func (l layout) axesPlan() *axes.Plan { return axes.NewPlan(l.x, l.wrap.sign()) }

func (w wrap) sign() spectrum.Wrap {
	if w == negacyclic {
		return spectrum.Negacyclic
	}
	return spectrum.Cyclic
}

// convolveResidues follows a plan modulo any word.
func convolveResidues(r residue.Ring, p *axes.Plan, w wrap, x, y []uint64) []uint64 {
	n, lift := p.Size, spectrum.NewLift(r, p.Size, p.Order, w.sign())
	z, pitch, square := make([]uint64, n), scratch.RoundUp(n), words.Same(x, y)
	if lift.IsDirect() && !square {
		other := scratch.Get(n)
		defer other.Release()
		r.Reduce(z, x)
		r.Reduce(other.Words, y)
		p.Convolve(r, z, other.Words)
		return z
	}
	buffer := scratch.Get((len(lift.Primes) + 1) * pitch)
	defer buffer.Release()
	other, rows := buffer.Words[:n], buffer.Words[pitch:]
	lift.SplitAll(rows, pitch, x)
	if !square {
		r.Reduce(z, y)
	}
	for i, prime := range lift.Primes {
		if row := rows[i*pitch:][:n]; square {
			p.Convolve(prime.Ring, row, row)
		} else {
			lift.Split(other, z, i)
			p.Convolve(prime.Ring, row, other)
		}
	}
	lift.Join(z, rows, pitch)
	return z
}
