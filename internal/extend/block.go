package extend

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

const (
	// blockWords is the room for a block's pieces: most of the nearest cache.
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
	size     int // of a row: those of the pieces, and then two spare ones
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
	e, integerRow, floatRow := b.extender, 0, b.extender.floats.firstRow
	for i := range e.sources {
		digit, integers := b.row(e.rows), e.integers.piecesRead(i)
		if len(integers) == 1 { // the digit is its own piece
			digit, integers = b.row(integerRow), nil
			integerRow++
		}
		b.findDigit(digit, i, src(i)[b.Start:b.End])
		integerRow = b.cut(e.kernels.Cut, integerRow, digit, integers)
		floatRow = b.cut(e.kernels.CutFloats, floatRow, digit, e.floats.piecesRead(i))
	}
	return true
}

// findDigit takes the residues x modulo source i, once the digits before are cut.
func (b *Block) findDigit(digit []uint64, i int, x []uint64) {
	s := &b.extender.sources[i]
	if i == 0 {
		s.AddScalar(digit[:len(x)], x, s.P/2)
		return
	}
	b.combine(digit, &s.before)
	s.SubScale(digit[:len(x)], x, digit[:len(x)], s.inverse)
}

// cut puts pieces in the rows from one on, and returns the next.
func (b *Block) cut(kernel cutKernel, row int, digit []uint64, pieces []piece) int {
	for i := range pieces {
		kernel(b.row(row+i), digit, &pieces[i])
	}
	return row + len(pieces)
}

func (b *Block) combine(z []uint64, t *target) {
	t.combine(z, b.buffer.Words[t.form.firstRow*b.size:], t.weights, b.size, t.start, &t.constants)
}

// Residues sets z, which is as long as the block, to the residues modulo target j.
func (b *Block) Residues(z []uint64, j int) {
	t, padded := &b.extender.targets[j], b.row(b.extender.rows)
	if len(z) == len(padded) {
		b.combine(z, t)
		return
	}
	b.combine(padded, t)
	copy(z, padded)
}

// Extend sets the targets' rows from the sources', which are lazy. All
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
