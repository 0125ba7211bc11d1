package axes

// Transforms by rows
//
// With w the root of unity of an axis, a block holds a polynomial modulo X^n - w^e, whose
// coefficients are rows. A level of radix r cuts it into r parts, multiplies part j by
// w^(j*e/r), and takes their transform of r points. That leaves the remainders modulo
// the r factors X^(n/r) - w^(e/r + k*length/r). Each goes through all further levels, of
// this axis and the next, while it is in cache.

import (
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/poly/internal/residue"
)

// A butterfly is a level, with its constants for one prime and one direction.
type butterfly struct {
	level
	residue.Ring
	direction direction
	powers    powers
	// Half the sum and half the difference of each radix-th root of unity and its reciprocal.
	cosines, sines []uint64
	room           []uint64
}

// maxColumns is how many go through a butterfly at a time.
const maxColumns = 1 << 10

func (c *run) transformRows(a []uint64, s stage, d direction) {
	widest := slices.MaxFunc(s.levels, func(a, b level) int { return a.radix - b.radix })
	buffer := scratch.Get((widest.radix + 1) * maxColumns)
	defer buffer.Release()
	butterflies := make([]butterfly, len(s.levels))
	for i, l := range s.levels {
		b := butterfly{level: l, Ring: c.Ring, direction: d, powers: c.powers(l.length), room: buffer.Words}
		for k, half := 0, c.Q/2+1; k < l.radix && l.radix > 2; k++ {
			e := int64(int(d) * k * (l.length / l.radix))
			b.cosines = append(b.cosines, c.Product(c.Sum(b.powers.at(e), b.powers.at(-e)), half))
			b.sines = append(b.sines, c.Product(c.Difference(b.powers.at(e), b.powers.at(-e)), half))
		}
		butterflies[i] = b
	}
	for block := range slices.Chunk(a, s.block) {
		walk(block, butterflies, 0)
	}
}

// walk takes a block with exponent e through some levels.
func walk(a []uint64, butterflies []butterfly, e int) {
	b := &butterflies[0]
	if e /= b.radix; b.first {
		e = 0
	}
	if b.direction == forward {
		b.run(a, e)
	}
	for k, part := 0, len(a)/b.radix; k < b.radix && len(butterflies) > 1; k++ {
		walk(a[k*part:][:part], butterflies[1:], e+k*(b.length/b.radix))
	}
	if b.direction == inverse {
		b.run(a, e)
	}
}

// run does one level on a block, whose part j has the twiddle w^(j*e).
func (b *butterfly) run(a []uint64, e int) {
	pitch := len(a) / b.radix
	for at := 0; at < pitch; at += maxColumns {
		parts := matrix{a[at:], pitch, min(maxColumns, pitch-at)}
		switch {
		case b.radix == 2:
			b.two(parts.row(0), parts.row(1), e)
		case b.direction == forward:
			b.twist(parts, e)
			b.odd(parts)
		default:
			b.odd(parts)
			b.twist(parts, -e)
		}
	}
}

type matrix struct {
	words        []uint64
	pitch, width int
}

func (m matrix) row(i int) []uint64 { return m.words[i*m.pitch:][:m.width] }

func (b *butterfly) two(x, y []uint64, e int) {
	t := b.room[:len(x)]
	if e != 0 && b.direction == forward {
		b.Scale(t, y, b.powers[e])
		b.Sub(y, x, t)
		b.Add(x, x, t)
		return
	}
	b.Sub(t, x, y)
	if b.Add(x, x, y); e == 0 {
		copy(y, t)
	} else {
		b.Scale(y, t, b.powers[b.length-e])
	}
}

func (b *butterfly) twist(parts matrix, e int) {
	for j := 1; j < b.radix && e != 0; j++ {
		b.Scale(parts.row(j), parts.row(j), b.powers.at(int64(j*e)))
	}
}

// odd follows the definition, but pairs each input and each output with its mirror image,
// which halves the products.
func (b *butterfly) odd(parts matrix) {
	r, first := b.radix, parts.row(0)
	pairs := matrix{b.room, scratch.RoundUp(parts.width), parts.width} // sums, then differences
	term, odd := pairs.row(0), pairs.row(r)
	for j := 1; 2*j < r; j++ {
		b.Add(pairs.row(j), parts.row(j), parts.row(r-j))
		b.Sub(pairs.row(r-j), parts.row(j), parts.row(r-j))
	}
	for k := 1; 2*k < r; k++ {
		even := parts.row(k)
		b.Scale(even, pairs.row(1), b.cosines[k])
		b.Scale(odd, pairs.row(r-1), b.sines[k])
		for j := 2; 2*j < r; j++ {
			b.Scale(term, pairs.row(j), b.cosines[j*k%r])
			b.Add(even, even, term)
			b.Scale(term, pairs.row(r-j), b.sines[j*k%r])
			b.Add(odd, odd, term)
		}
		b.Add(even, even, first)
		b.Sub(parts.row(r-k), even, odd)
		b.Add(even, even, odd)
	}
	for j := 1; 2*j < r; j++ {
		b.Add(first, first, pairs.row(j))
	}
}
