package fft

import (
	"slices"

	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// With B = 2^64, B^2h - 1 is (B^h + 1)(B^h - 1). A plan multiplies modulo the first
// factor, and the second is split again, until a short full product will do.

const maxHalvings = 12

// A Cyclic multiplies modulo B^n - 1.
type Cyclic struct {
	plans *Plans
	n     int
	// halves has the plans for n/2, n/4 and so on.
	halves [maxHalvings]*Plan
	count  int
}

// Cyclic returns the way to wrap at n limbs, which halves that while it is more than
// short. It reports false if the first half has no plan.
func (ps *Plans) Cyclic(n, short int) (Cyclic, bool) {
	c := Cyclic{plans: ps, n: n}
	for ; n > short && n%2 == 0 && c.count < maxHalvings; n /= 2 {
		p := ps.byLength[n/2]
		if p == nil {
			break
		}
		c.halves[c.count] = p
		c.count++
	}
	return c, c.count > 0
}

// Largest returns the first of the plans.
func (c *Cyclic) Largest() *Plan { return c.halves[0] }

// residues are those of an operand modulo each factor.
type residues struct {
	halves [maxHalvings]Operand
	rest   []uint64
}

// A Factor is an operand that has been transformed for a Cyclic.
type Factor struct {
	values [maxHalvings][]uint64
	norms  [maxHalvings]float64
	rest   []uint64
}

// split takes room of 3n/2 limbs. The residues may share x.
func (c *Cyclic) split(r *residues, x, room []uint64) {
	sums, work := c.plans.limbs, room[c.n:]
	for i, p := range c.halves[:c.count] {
		h := p.Limbs
		if r.halves[i] = p.fold(room[h:], x); len(x) > h {
			limbs.Carry(work[:h], sums.Add(work[:h], x[:h], x[h:]))
			x = work[:h]
		}
	}
	r.rest = x
}

// Prepare transforms y, of from 1 to n limbs.
func (c *Cyclic) Prepare(y []uint64) *Factor {
	buffer := scratch.Get(c.n + c.n/2)
	defer buffer.Release()
	var r residues
	c.split(&r, y, buffer.Words)
	f := &Factor{rest: slices.Clone(r.rest)}
	for i, p := range c.halves[:c.count] {
		f.values[i], f.norms[i] = scratch.Aligned(p.Words()), c.plans.Norm(r.halves[i].Limbs)
		p.Transform(f.values[i], r.halves[i])
	}
	return f
}

// Mul sets z = x*y modulo B^n - 1, fully reduced, for operands of from 1 to n limbs.
// prepared is y's Factor, or nil. If the bound does not admit the operands it
// reports false, and leaves z alone.
func (c *Cyclic) Mul(z, x, y []uint64, prepared *Factor) bool {
	each := c.n + c.n/2
	buffer := scratch.Get(2 * each)
	defer buffer.Release()
	var xs, ys residues
	var values [maxHalvings][]uint64
	switch c.split(&xs, x, buffer.Words[:each]); {
	case prepared != nil:
		values, ys.rest = prepared.values, prepared.rest
	case words.Same(x, y):
		ys = xs
	default:
		c.split(&ys, y, buffer.Words[each:])
	}
	for i, p := range c.halves[:c.count] {
		x := xs.halves[i].Limbs
		if prepared == nil && !c.plans.AdmitsOperands(p, x, ys.halves[i].Limbs) ||
			prepared != nil && !c.plans.AdmitsBeside(p, x, prepared.norms[i]) {
			return false
		}
	}

	// The result so far lies at the top of z.
	h, sums := c.n>>c.count, c.plans.limbs
	long, short, full := xs.rest, ys.rest, z[:2*h]
	if len(long) < len(short) {
		long, short = short, long
	}
	clear(full[len(long)+len(short):])
	sums.Mul(full[:len(long)+len(short)], long, short)
	limbs.Carry(z[c.n-h:], sums.Add(z[c.n-h:], full[:h], full[h:]))
	for i := c.count - 1; i >= 0; i-- {
		p := c.halves[i]
		both := z[c.n-2*p.Limbs:]
		p.join(both, p.Mul(both[:p.Limbs], xs.halves[i], ys.halves[i], values[i]))
	}
	sums.AddWrapped(z, nil)
	return true
}

// join takes z from b, a residue modulo B^h + 1 with the given top bit, followed by a,
// one modulo B^h - 1, to b + t*(B^h + 1), where t = (a - b)/2 modulo B^h - 1. That
// fits, as t is all ones only if b is zero.
func (p *Plan) join(z []uint64, top uint64) {
	h := p.Limbs
	b, t := z[:h], z[h:]
	limbs.Borrow(t, limbs.Borrow(t, p.limbs.Sub(t, t, b)+top)) // b is zero if top is set
	lowest, whole := t[0], h-p.lanes
	p.halve(t[:whole])
	halve(t[whole : h-1])
	t[h-1] = t[h-1]>>1 | lowest<<63
	limbs.Carry(t, p.limbs.AddInto(b, t)+top)
}
