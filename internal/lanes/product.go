package lanes

import (
	"math/bits"
	"slices"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/words"
)

// A Multiplier multiplies polynomials of 64-bit coefficients modulo a prime, in 32-bit lanes.
//
// A product is found modulo X^n + 1 for up to three falling powers of two, whose sum is
// at least its length. Each of these moduli is 2 modulo the later ones, so the Chinese
// remainder theorem needs only sums and halves.
type Multiplier struct {
	modulus     Modulus[uint32]
	conversions *Conversions[uint32]
	// plans[i] has 2^i points, from leastBlock on. They share their tables.
	plans []*Plan[uint32]
}

const (
	// MinProduct is the length of the shortest product.
	MinProduct = 8 * leastBlock
	leastBlock = 256
)

var productBlocking = blocking{block: 1 << 14, whole: 1 << 16, stored: 1 << 16, share: 1 << 17}

// MaxProduct returns the length of the longest product modulo a prime, which is zero
// if the set has no vector kernels for it.
func MaxProduct(set isa.Set, q uint64) int {
	if q < 3 || conversionsFor(set, q) == nil {
		return 0
	}
	return 1 << modular.TwoAdicity(q) / 2
}

func conversionsFor(set isa.Set, q uint64) *Conversions[uint32] {
	if i := slices.IndexFunc(conversions32, func(k *Conversions[uint32]) bool { return k.serves(set, q) }); i >= 0 {
		return conversions32[i]
	}
	return nil
}

// NewMultiplier takes a prime whose MaxProduct is at least MinProduct.
func NewMultiplier(set isa.Set, q uint64) *Multiplier {
	m := &Multiplier{modulus: NewModulus(set, uint32(q)), conversions: conversionsFor(set, q)}
	n := MaxProduct(set, q)
	root := modular.RootOfUnity(2*uint64(n), q)
	shape := Shape{Len: n, Leaf: 1, First: root, Root: root * root % q, Workers: 1}
	longest := newPlan(&m.modulus, shape, m.modulus.butterfliesFor(shape), productBlocking)
	m.plans = make([]*Plan[uint32], words.Log2(n)+1)
	for ; n >= leastBlock; n /= 2 {
		p := *longest
		p.setLen(n)
		m.plans[words.Log2(n)] = &p
	}
	return m
}

// Prime returns the modulus.
func (m *Multiplier) Prime() uint64 { return m.modulus.Scalar.P }

// Mul sets z, of MinProduct to MaxProduct coefficients, to the product of x and y, which
// hold any words and are apart from it. y is the shorter, and may be x.
func (m *Multiplier) Mul(z, x, y []uint64, workers int) {
	total, xLen := paddedLength(len(z)), words.RoundUp(len(x), leastBlock)
	first, isSquare := 1<<words.Log2(total), words.Same(x, y)
	xRoom := max(xLen, first)
	room, buffer := borrow[uint32](xRoom + total + min(total-first, first/2))
	defer buffer.Release()
	a, b := room[:xLen], room[xRoom:][:words.RoundUp(len(y), leastBlock)]
	rest, spare := room[xRoom+first:xRoom+total], room[xRoom+total:]
	if m.fromWide(a, x); isSquare {
		b = a
	} else {
		m.fromWide(b, y)
	}

	// The later remainders come first, as the first one takes the place of the operands.
	for tail := rest; len(tail) > 0; {
		n := 1 << words.Log2(len(tail))
		u, v := tail[:n], tail[:n]
		if m.fold(u, a); !isSquare {
			v = spare[:n]
			m.fold(v, b)
		}
		m.convolve(n, u, v, workers)
		tail = tail[n:]
	}
	if len(a) > first {
		m.modulus.Sub(a[:xLen-first], a[:xLen-first], a[first:])
		a = a[:first]
	}
	m.convolve(first, a, b, workers)
	m.join(a[:first], rest, spare)
	m.toWide(z[:min(first, len(z))], a[:first])
	m.toWide(z[min(first, len(z)):], rest)
}

// paddedLength rounds up to a sum of at most three powers of two, none below an eighth of another.
func paddedLength(n int) int {
	step := 1 << words.Log2(n) / 8
	if n = words.RoundUp(n, step); bits.OnesCount(uint(n)) > 3 {
		n += step
	}
	return n
}

// convolve sets u[:n] to the product of u and v modulo X^n + 1. It spoils v[:n], and v may be u.
func (m *Multiplier) convolve(n int, u, v []uint32, workers int) {
	p, isSquare := m.plans[words.Log2(n)], words.Same(u, v)
	if workers > 1 && n >= 2*p.share {
		shared := *p
		shared.Workers, p = workers, &shared
	}
	if p.fuses() {
		if startProduct(p, u); !isSquare {
			startProduct(p, v)
		}
		p.finishProduct(u[:n], v[:n])
		return
	}
	words.Clear(u[len(u):n])
	words.Clear(v[len(v):n])
	p.Convolve(u[:n], u[:n], v[:n])
}

// startProduct is forwardFirst in place, on a padded with zeros. If those fill the upper
// half, the first layer is a copy.
func startProduct(p *Plan[uint32], a []uint32) {
	half, whole := p.Len/2, a[:p.Len]
	if len(a) > half {
		words.Clear(whole[len(a):])
		p.forwardFirst(whole, whole)
		return
	}
	words.Clear(whole[len(a):half])
	words.Copy(whole[half:], whole[:half])
	for i := range 2 {
		p.tree.Pass(p.kernels.Forward2, whole[i*half:], half/2, half/2, p.forward.table, 2+i)
	}
}

// fold sets z to x modulo X^len(z) + 1.
func (m *Multiplier) fold(z, x []uint32) {
	n := min(len(z), len(x))
	words.Copy(z, x[:n])
	words.Clear(z[n:])
	for at := n; at < len(x); at += n {
		piece := x[at:min(at+n, len(x))]
		if z := z[:len(piece)]; at&n != 0 {
			m.modulus.Sub(z, z, piece)
		} else {
			m.modulus.Add(z, z, piece)
		}
	}
}

// join takes the remainders of a polynomial, the first in low and the later ones in
// high, to its coefficients. It is low + (X^len(low) + 1)*t, for a t as long as high.
func (m *Multiplier) join(low, high, spare []uint32) {
	if len(high) == 0 {
		return
	}
	for tail := high; len(tail) > 0; {
		n := 1 << words.Log2(len(tail))
		m.fold(spare[:n], low)
		m.modulus.Sub(tail[:n], tail[:n], spare[:n])
		tail = tail[n:]
	}
	m.modulus.Scale(high, high, m.modulus.Scalar.Halve(m.modulus.Scalar.One))
	n := 1 << words.Log2(len(high))
	m.join(high[:n], high[n:], spare)
	m.modulus.Add(low[:len(high)], low[:len(high)], high)
}

// fromWide reduces x into z, and fills the rest of z with zeros.
func (m *Multiplier) fromWide(z []uint32, x []uint64) {
	for ; len(x) > words.PerCall; z, x = z[words.PerCall:], x[words.PerCall:] {
		m.fromWide(z[:words.PerCall], x[:words.PerCall])
	}
	n := len(x) & -m.conversions.Step
	if n > 0 {
		m.conversions.FromWide(z[:n], x[:n], &m.modulus.constants)
	}
	fromWide(z[n:len(x)], x[n:], &m.modulus.constants)
	words.Clear(z[len(x):])
}

// toWide fills z from the start of x.
func (m *Multiplier) toWide(z []uint64, x []uint32) {
	for ; len(z) > words.PerCall; z, x = z[words.PerCall:], x[words.PerCall:] {
		m.toWide(z[:words.PerCall], x)
	}
	n := len(z) & -m.conversions.Step
	if n > 0 {
		m.conversions.ToWide(z[:n], x[:n], &m.modulus.constants)
	}
	toWide(z[n:], x[n:])
}
