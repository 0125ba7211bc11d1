package ntt

import (
	"fmt"

	"github.com/ntt/ntt/internal/scratch"
)

// A Prepared is an operand that has been transformed once, to be multiplied
// many times. It keeps three to six words for each limb of a product, and no
// reference to the slice that it was made from. Create one with
// [Multiplier.Prepare] or [Multiplier.PrepareWrap].
type Prepared struct {
	multiplier Multiplier
	y          []uint64
	wrapLen    int // zero for full products
	// spectrum is y's transform in the given layout, or nil if none would pay.
	// It serves operands of minLen to maxLen limbs.
	spectrum       []uint64
	layout         layout
	minLen, maxLen int
	// wrapPoint, unless zero, is the length past which full products are unwrapped.
	wrapPoint int
}

// Prepare readies y for products with operands of up to about maxLen limbs. Much
// shorter operands, and longer ones, give right results but save no time.
// It panics if maxLen is negative, or such a product past the limit of [Mul].
func (m Multiplier) Prepare(y []uint64, maxLen int) *Prepared {
	checkLimbCount("Prepare", maxLen, 0)
	checkLimbCount("Prepare", maxLen+len(y), 0)
	p := m.newPrepared(y)
	yLen := len(trim(y))
	short, long := min(maxLen, yLen), max(maxLen, yLen)
	if short == 0 || !m.transforms(active.integers.transformWins(long, short+short/4)) {
		return p
	}
	// Past this imbalance, slices of the longer operand are cheaper.
	if long/64 > short && m.Method == Auto {
		return p
	}
	e, n := m.engine(), maxLen+yLen
	workers := m.workers(n)
	s := e.cheapest(maxLen, yLen, n, workers)
	count := s.coefficients(maxLen) + s.coefficients(yLen) - 1
	if p.wrapPoint = wrapPoint(n, long, short); p.wrapPoint > 0 {
		count = p.wrapPoint / s.width
	}
	l := newLayout(e, s, count, workers)
	p.transform(l, max(n-n/3-yLen, short/8, 1), maxLen)
	return p
}

// PrepareWrap readies y for products modulo 2^(64*n) - 1, as by [MulWrap]. It
// panics if n is below 1 or len(y), or past the limit of [Mul].
func (m Multiplier) PrepareWrap(y []uint64, n int) *Prepared {
	checkLimbCount("PrepareWrap", n, max(len(y), 1))
	p := m.newPrepared(y)
	p.wrapLen = n
	if yLen := len(trim(y)); yLen > 0 {
		if l, ok := m.wrapLayout(n, n, yLen); ok {
			p.transform(l, max(n-n/3-yLen, yLen/8, 1), n)
		}
	}
	return p
}

func (m Multiplier) newPrepared(y []uint64) *Prepared {
	m.check()
	p := &Prepared{multiplier: m, y: make([]uint64, len(y))}
	copyWords(p.y, y)
	return p
}

func (p *Prepared) transform(l layout, minLen, maxLen int) {
	p.layout, p.minLen, p.maxLen = l, minLen, maxLen
	p.spectrum = scratch.Aligned(l.spectrumWords())
	l.transform(p.spectrum, trim(p.y))
}

// Mul sets z to the product of x and the prepared operand y. Lengths, results
// and panics are those of [Mul](z, x, y), or after PrepareWrap those of
// [MulWrap](z, x, y), where len(z) must be the n that it was given.
func (p *Prepared) Mul(z, x []uint64) {
	const name = "Prepared.Mul"
	m, wraps := p.multiplier, p.wrapLen > 0
	switch {
	case !wraps:
		m.checkProduct(name, z, x, p.y, len(z) == len(x)+len(p.y), "len(x)+len(y)")
	case len(z) != p.wrapLen:
		panic(fmt.Sprintf("ntt: %s: len(z) is %d, but the operand was prepared for %d", name, len(z), p.wrapLen))
	default:
		m.checkWrap(name, z, x, p.y)
	}
	x = trim(x)
	usable := p.spectrum != nil && p.minLen <= len(x) && len(x) <= p.maxLen
	switch {
	case usable && wraps:
		product{layout: p.layout, z: z, x: x, spectrum: p.spectrum, goal: wrappedGoal}.run()
	case usable:
		p.mulFull(z, x, trim(p.y))
	case wraps:
		m.mulWrap(z, x, p.y)
	default:
		m.mul(z, x, p.y)
	}
}

func (p *Prepared) mulFull(z, x, y []uint64) {
	n, h := len(x)+len(y), p.wrapPoint
	clearWords(z[n:])
	if h == 0 || n <= h {
		product{layout: p.layout, z: z[:n], x: x, spectrum: p.spectrum}.run()
		return
	}
	product{layout: p.layout, z: z[:h], x: x, spectrum: p.spectrum, goal: wrappedGoal}.run()
	p.multiplier.unwrap(z[:n], x, y, h)
}
