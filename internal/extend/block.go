package extend

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

const (
	// blockWords is the room for a block's digits: most of the nearest cache.
	blockWords = 3 << 10
	// A block has a multiple of minBlock numbers, which every Step divides.
	minBlock = 32
)

// Rows returns the row of residues for each prime of a list.
type Rows func(i int) []uint64

// A Block holds the digits of some consecutive numbers.
type Block struct {
	// Start and End are the indices of those numbers.
	Start, End int

	extender *Extender
	buffer   *scratch.Buffer
	size     int // of a row: those of the digits, and then two spare ones
	length   int // of the whole array
}

// NewBlock returns an empty block before the first of n numbers.
func (e *Extender) NewBlock(n int) Block {
	size := min(e.blockSize, words.RoundUp(n, minBlock))
	return Block{extender: e, buffer: scratch.Get((e.rows + 2) * size), size: size, length: n}
}

// Release zeroes the block's memory, and gives it back.
func (b *Block) Release() {
	words.Clear(b.buffer.Words)
	b.buffer.Release()
}

// row returns a row of the block, padded to a whole step.
func (b *Block) row(i int) []uint64 {
	return b.buffer.Words[i*b.size:][:words.RoundUp(b.End-b.Start, b.extender.kernels.Step)]
}

// Spare returns a row, as long as the block, that the caller may use.
func (b *Block) Spare() []uint64 { return b.row(b.extender.rows + 1)[:b.End-b.Start] }

// Next moves on to the next numbers, which it reads from the sources' rows. It
// reports whether there were any.
func (b *Block) Next(src Rows) bool {
	if b.Start, b.End = b.End, min(b.End+b.size, b.length); b.Start == b.End {
		return false
	}
	e := b.extender
	whole, fraction, row := b.row(0), b.row(e.rows), 1
	clear(whole)
	clear(fraction)
	for i := range e.sources {
		b.read(&e.sources[i], row, fraction, src(i)[b.Start:b.End])
		row += e.sources[i].digits
	}
	return true
}

// read puts a source's digits in the rows from first on.
func (b *Block) read(s *source, first int, fraction, x []uint64) {
	k, y := b.extender.kernels, b.row(first)
	if len(x) < len(y) {
		copy(y, x)
		x = y
	}
	k.Share(y, fraction, b.row(0), x, s, &s.constants)
	for row := first + 1; row < first+s.digits; row++ {
		k.Cut(b.row(row-1), b.row(row), s)
	}
}

// Residues sets z, which is as long as the block, to the residues modulo target j.
func (b *Block) Residues(z []uint64, j int) {
	t, padded := &b.extender.targets[j], b.row(b.extender.rows)
	if len(z) == len(padded) {
		t.combine(z, b.buffer.Words, t.weights, b.size, &t.constants)
		return
	}
	t.combine(padded, b.buffer.Words, t.weights, b.size, &t.constants)
	copy(z, padded)
}

// Extend sets the targets' rows from the sources', which may hold any words. All
// have length n.
func (e *Extender) Extend(dst, src Rows, n int) {
	b := e.NewBlock(n)
	for b.Next(src) {
		for j := range e.targets {
			b.Residues(dst(j)[b.Start:b.End], j)
		}
	}
	b.Release()
}
