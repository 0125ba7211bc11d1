package limbs

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The IFMA kernels work in radix 2^52, on vectors of eight digits or columns.
//
// Row i holds digits 8i-r to 8i-r+7 of x in a register, for each r from 0 to 8.
// Digit 8j+r of y, times register r for the low halves and register r+1 for the
// high halves, lands exactly on column vector i+j. A tile does that for eight
// digits of y: 16 multiplications for one aligned load and store of columns. The
// last row lies past the end of x, and holds what the shifts pushed out.

// maxLimbs is the longest operand whose digits the frames hold. A column sums
// two halves for each of those 316 digits, and so stays below 2^62.
const (
	maxLimbs   = 256
	maxVectors = (maxLimbs*limbSize/wordSize + vectorWords - 1) / vectorWords
)

// A row holds the digits of x, shifted up by 0 to 8 lanes.
type row [lanes + 1]reg.Register

// newRow returns the row before the first.
func (e emitter) newRow() (r row) {
	r[0] = e.zeros()
	for i := 1; i < len(r); i++ {
		r[i] = e.ZMM()
	}
	return r
}

// nextRow moves r on to the next vector of x.
func (c converter) nextRow(r row, x stream) {
	c.VMOVDQA64(r[0], r[lanes])
	c.read(x, r[0])
	c.step(x)
	for i := 1; i < lanes; i++ {
		c.VALIGNQ(operand.U8(lanes-i), r[lanes], r[0], r[i])
	}
}

// jumpIfRows jumps unless the row past the end of x has been read.
func (e emitter) jumpIfRows(x stream, label string) {
	e.CMPQ(x.words, imm(-vectorWords))
	e.JGT(to(label))
}

// A tile is a column vector, spread over sums that do not wait for each other.
type tile [4]reg.Register

// newTile returns a tile whose value is start.
func (e emitter) newTile(start reg.Register) tile {
	t := tile{start}
	for i := 1; i < len(t); i++ {
		t[i] = e.zeros()
	}
	return t
}

// multiply adds the row times digit i of a vector in memory to t. masks, if
// given, pick the lanes of the low and of the high halves.
func (e emitter) multiply(t tile, r row, digits operand.Mem, i int, masks ...operand.Op) {
	digit := e.ZMM()
	e.VPBROADCASTQ(digits.Offset(i*limbSize), digit)
	for half, madd := range []func(...operand.Op){e.VPMADD52LUQ, e.VPMADD52HUQ} {
		if sum := t[(2*i+half)%len(t)]; masks == nil {
			madd(digit, r[i+half], sum)
		} else {
			madd(digit, r[i+half], masks[half], sum)
		}
	}
}

func (e emitter) storeTile(t tile, columns operand.Mem) {
	for n := len(t) / 2; n > 0; n /= 2 {
		for i := range n {
			e.VPADDQ(t[i+n], t[i], t[i])
		}
	}
	e.VMOVDQA64(t[0], columns)
}

// fullTile sets the columns dst to the columns src plus the row times digits.
func (e emitter) fullTile(dst, src operand.Mem, r row, digits operand.Mem) {
	t := e.newTile(e.load(src))
	for i := range lanes {
		e.multiply(t, r, digits, i)
	}
	e.storeTile(t, dst)
}

// frame returns the address of room for n aligned vectors, and for one more before them.
func (e emitter) frame(n int) reg.Register {
	p := e.GP64()
	e.LEAQ(e.AllocLocal((n+2)*vectorSize).Offset(2*vectorSize), p)
	e.ANDQ(imm(-vectorSize), p)
	return p
}

func (e emitter) copyOf(r reg.Register) reg.Register {
	c := e.GP64()
	e.MOVQ(r, c)
	return c
}

// mulIFMA emits the product. The frame holds a slot for each vector of y: its
// digits, and the unfinished columns that they meet in the next row. A row moves
// the columns down a slot, and those that leave the first are complete. So x and
// z are streamed, and their conversions hide behind the multiplications.
func (e emitter) mulIFMA(tables radixTables) {
	e.kernel("mulIFMA", "func(z, x, y []uint64)",
		fmt.Sprintf("mulIFMA sets z = x*y, as Kernels.mul describes, for len(y) <= %d.", maxLimbs))
	const digits, columns, slotSize = 0, vectorSize, 2 * vectorSize
	c, first := e.converter(tables), e.frame(2*maxVectors)

	y, last, v, r := e.stream("y"), e.copyOf(first), e.ZMM(), e.newRow()
	e.Label("slot")
	c.read(y, v)
	e.VMOVDQA64(v, at(last, digits))
	e.VMOVDQA64(r[0], at(last, columns))
	e.advance(slotSize, last)
	e.step(y)
	e.JGT(to("slot"))
	e.advance(-slotSize, last)

	x, z, complete := e.stream("x"), e.stream("z"), e.GP64()
	e.Label("row")
	c.nextRow(r, x)
	slot := e.copyOf(first)
	e.CMPQ(slot, last)
	e.JEQ(to("last_tile"))
	e.Label("tile")
	e.fullTile(at(slot, columns-slotSize), at(slot, columns), r, at(slot, digits))
	e.advance(slotSize, slot)
	e.CMPQ(slot, last)
	e.JNE(to("tile"))

	e.Label("last_tile")
	t := e.newTile(e.zeros())
	for i := range lanes {
		if i > 0 {
			e.CMPQ(y.words, imm(i*digitBits/(8*wordSize)-vectorWords))
			e.JLE(to("end_of_y"))
		}
		e.multiply(t, r, at(slot, digits), i)
	}
	e.Label("end_of_y")
	e.storeTile(t, at(slot, columns-slotSize))
	e.LEAQ(at(first, columns-slotSize), complete)

	e.Label("write")
	c.write(z, e.load(at(complete, 0)))
	e.step(z)
	e.JLE(to("done"))
	e.jumpIfRows(x, "row")
	e.advance(slotSize, complete)
	e.JMP(to("write"))
	e.Label("done")
	e.VZEROUPPER()
	e.RET()
}

// sqrIFMA emits the square. It sums the products of each digit with the digits
// below it, doubles the columns, and adds the squares of the digits. In row i
// that is all of the tiles up to i-2, and parts of tiles i-1 and i. Those two are
// the first to reach their columns, so nothing needs clearing.
func (e emitter) sqrIFMA(tables radixTables) {
	e.kernel("sqrIFMA", "func(z, x []uint64)",
		fmt.Sprintf("sqrIFMA sets z = x*x, as Kernels.sqr describes, for len(x) <= %d.", maxLimbs))
	c, digits, columns := e.converter(tables), e.frame(maxVectors+1), e.frame(2*maxVectors+1)

	x, r := e.stream("x"), e.newRow()
	edge, rowColumns := e.GP64(), e.copyOf(columns) // the digits of tile i-1, the columns of tile 0
	e.LEAQ(at(digits, -vectorSize), edge)
	e.VMOVDQA64(r[0], at(edge, 0))
	e.Label("row")
	c.nextRow(r, x)
	e.VMOVDQA64(r[0], at(edge, vectorSize))
	d, col := e.GP64(), e.GP64()
	e.LEAQ(at(digits, -vectorSize), d)
	e.LEAQ(at(rowColumns, -vectorSize), col)
	e.CMPQ(d, edge)
	e.JEQ(to("edge"))
	e.JMP(to("tile_next"))
	e.Label("tile")
	e.fullTile(at(col, 0), at(col, 0), r, at(d, 0))
	e.Label("tile_next")
	e.advance(vectorSize, d, col)
	e.CMPQ(d, edge)
	e.JNE(to("tile"))

	e.Label("edge")
	e.Comment("Each half product of the last eight digits has one lane fewer below the diagonal.")
	lower, upper := e.newTile(e.zeros()), e.newTile(e.zeros())
	masks := []operand.Op{e.K(), e.K()}
	e.KXNORB(masks[1], masks[1], masks[1])
	for i := range lanes / 2 {
		e.KADDB(masks[1], masks[1], masks[0])
		e.KADDB(masks[0], masks[0], masks[1])
		e.multiply(lower, r, at(edge, 0), i)
		e.multiply(lower, r, at(edge, 0), i+lanes/2, masks...)
		e.multiply(upper, r, at(edge, vectorSize), i, masks...)
	}
	e.storeTile(lower, at(col, 0))
	e.storeTile(upper, at(col, vectorSize))
	e.advance(vectorSize, edge, rowColumns)
	e.jumpIfRows(x, "row")

	z, twice, bits, even, odd := e.stream("z"), e.load(tables.twice), e.GP32(), e.K(), e.K()
	e.MOVL(operand.U32(0b01010101), bits)
	e.KMOVB(bits, even)
	e.KNOTB(even, odd)
	e.Label("write")
	e.Comment("Double the columns, and add the squares of four digits.")
	sum, four := e.load(at(columns, 0)), e.ZMM()
	e.VPADDQ(sum, sum, sum)
	e.VBROADCASTI64X4(at(digits, 0), four)
	e.VPERMQ(four, twice, four)
	e.VPMADD52LUQ(four, four, even, sum)
	e.VPMADD52HUQ(four, four, odd, sum)
	c.write(z, sum)
	e.advance(vectorSize/2, digits)
	e.advance(vectorSize, columns)
	e.step(z)
	e.JGT(to("write"))
	e.VZEROUPPER()
	e.RET()
}
