package fft

import (
	"math"

	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// An Operand is the sum of from 1 to Plan.Limbs limbs and a carry of 0 or 1.
type Operand struct {
	Limbs []uint64
	Carry uint64
}

// fold returns the operand for x, which has up to twice the plan's limbs. It lies in room
// if x is longer than the plan.
func (p *Plan) fold(room, x []uint64) Operand {
	h := p.Limbs
	if len(x) <= h {
		return Operand{Limbs: x}
	}
	// A borrow leaves B^h too much, which is 1 too little.
	return Operand{room[:h], p.limbs.Sub(room[:h], x[:h], x[h:])}
}

// gap keeps two arrays that are read side by side out of step in their pages.
const gap = 256

// Transform fills values, of p.Words(), with the transform of y.
func (p *Plan) Transform(values []uint64, y Operand) {
	p.build.Do(p.buildTables)
	buffer := scratch.Get(p.Limbs + 2)
	defer buffer.Release()
	p.load(values, y, buffer.Words)
	p.transform(values)
}

// Mul sets z + top*2^(64*p.Limbs) to x*y modulo 2^(64*p.Limbs) + 1, fully reduced.
// z may be shorter than p.Limbs if it has room for the limbs of both operands, and
// may overlap them. values is the transform of y, or nil.
//
// The result is exact only if p.Admits the operands.
func (p *Plan) Mul(z []uint64, x, y Operand, values []uint64) (top uint64) {
	p.build.Do(p.buildTables)
	n, sumWords := p.Words(), scratch.RoundUp(p.Limbs+2)
	downY := values == nil && !(words.Same(x.Limbs, y.Limbs) && x.Carry == y.Carry)
	other := sumWords
	if downY {
		other = n
	}
	buffer := scratch.Get(n + gap + other + sumWords)
	defer buffer.Release()
	a := buffer.Words[:n]
	even, odd := buffer.Words[n+gap:][:other], buffer.Words[n+gap+other:]
	if downY {
		values = even
		p.load(values, y, odd)
	} else if values == nil {
		values = a
	}
	p.load(a, x, odd)
	p.convolve(a, values, downY)
	return p.store(z, a, even, odd)
}

// load runs the first pass over x into a. room has two limbs more than the plan.
func (p *Plan) load(a []uint64, x Operand, room []uint64) {
	top, half := &p.levels[0], p.Limbs/2
	kernel, n := p.first[top.radix].short, half
	if len(x.Limbs) > half {
		kernel, n = p.first[top.radix].long, p.Limbs
	}
	room[0] = x.Carry << 63
	clear(room[1+copy(room[1:], x.Limbs) : n+2])
	const columns = words.PerCall / 8
	for at, stride := 0, top.stride/8; at < stride; at += columns {
		top.loadColumns(kernel, a[8*at:], room[at:], min(columns, stride-at))
	}

	// The top bit stands for one more digit, which is i or -1 times the first. A pass
	// adds the first point to every row.
	carry, at := -float64(int64(room[n]>>63)), 0
	if n == half {
		carry, at = -carry, p.lanes
	}
	for ; at < len(a); at += top.stride {
		a[at] = math.Float64bits(math.Float64frombits(a[at]) + carry)
	}
}

// loadColumns is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (l *level) loadColumns(kernel firstKernel, a, limbs []uint64, count int) {
	kernel(a, limbs, l.stride/8, count, l.twiddles)
}

// store undoes the first pass over a, and carries the result into z.
func (p *Plan) store(z, a, even, odd []uint64) (top uint64) {
	l, h := &p.levels[0], p.Limbs
	// The columns' biases come to 2^31*(2^64h - 1).
	odd[0], odd[h] = 1<<31, 0
	for column := 0; column < l.stride; column += words.PerCall {
		count := min(words.PerCall, l.stride-column)
		l.runOnColumns(l.inverse, a[column:], count, l.twiddles)
		if count == l.stride {
			p.columns(even, odd, a, h/2, p.constants)
			break
		}
		for at := column; at < len(a); at += l.stride {
			p.columns(even[at/8:], odd[at/8:], a[at:][:count], h/2, p.constants)
		}
	}
	carry := p.limbs.Add(z, even[:len(z)], odd[:len(z)])
	if len(z) < h {
		return 0
	}
	// What passed the top counts negatively. So does what then passes it again.
	excess := int64(odd[h]+carry) - 1<<31
	if excess >= 0 {
		return limbs.Carry(z, limbs.Borrow(z, uint64(excess)))
	}
	if limbs.Borrow(z, limbs.Carry(z, uint64(-excess))) != 0 {
		words.Clear(z)
		return 1
	}
	return 0
}
