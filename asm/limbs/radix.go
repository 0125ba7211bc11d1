package limbs

import (
	"encoding/binary"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// IFMA multiplies 52-bit digits. A vector of eight is 13 32-bit words of limbs.
// Its odd digits start in the middle of a byte.
const (
	digitBits   = 52
	lanes       = 8
	wordSize    = 4
	vectorWords = digitBits * lanes / (8 * wordSize)
)

// radixTables are the constant vectors that convert between limbs and digits.
type radixTables struct {
	spread  operand.Mem    // for VPERMB: the eight bytes from the one in which each digit starts
	nibbles operand.Mem    // the bit in that byte at which it starts
	gather  [2]operand.Mem // for VPERMB: the inverse of spread, for even and for odd digits
	twice   operand.Mem    // for VPERMQ: each of the first four lanes twice
}

func (e emitter) radixTables() radixTables {
	const zeroByte = 7 // no digit reaches the top byte of its lane
	var spread, nibbles, twice [vectorSize]byte
	var gather [2][vectorSize]byte
	for i := range vectorSize {
		gather[0][i], gather[1][i] = zeroByte, zeroByte
	}
	for lane := range lanes {
		start := lane * digitBits
		nibbles[lane*limbSize] = byte(start % 8)
		twice[lane*limbSize] = byte(lane / 2)
		for i := range limbSize {
			spread[lane*limbSize+i] = byte(start/8 + i)
			if i != zeroByte {
				gather[lane%2][start/8+i] = byte(lane*limbSize + i)
			}
		}
	}
	table := func(name string, bytes [vectorSize]byte) operand.Mem {
		var limbs [lanes]uint64
		for i := range limbs {
			limbs[i] = binary.LittleEndian.Uint64(bytes[i*limbSize:])
		}
		return e.table(name, limbs[:]...)
	}
	return radixTables{
		table("spread", spread), table("nibbles", nibbles),
		[2]operand.Mem{table("gatherEven", gather[0]), table("gatherOdd", gather[1])},
		table("twice", twice),
	}
}

// A stream is a slice parameter, read or written a vector of digits at a time.
type stream struct {
	name  string
	next  reg.Register
	words reg.Register // how many are left: negative once past the end
}

func (e emitter) stream(param string) stream {
	s := stream{param, e.base(param, e.GP64()), e.length(param, e.GP64())}
	e.ADDQ(s.words, s.words)
	return s
}

// access emits whole, for a full register's worth of s, which is three words more
// than a vector of digits. If fewer are left it emits part instead, for the vector
// that ends with s and a mask of those words.
func (e emitter) access(s stream, whole func(operand.Mem), part func(operand.Mem, reg.Register)) {
	const registerWords = vectorSize / wordSize
	e.CMPQ(s.words, imm(registerWords))
	e.JGE(to("whole_" + s.name))
	end := operand.Mem{Base: s.next, Index: s.words, Scale: wordSize}
	part(end.Offset(-vectorSize), e.lastLanes(s.words, registerWords))
	e.JMP(to("accessed_" + s.name))
	e.Label("whole_" + s.name)
	whole(at(s.next, 0))
	e.Label("accessed_" + s.name)
}

// step moves s on by a vector. The flags then compare what is left with zero.
func (e emitter) step(s stream) {
	e.advance(vectorWords*wordSize, s.next)
	e.SUBQ(imm(vectorWords), s.words)
}

// A converter holds the registers that turn limbs into digits, and column sums
// back into limbs.
type converter struct {
	emitter
	spread, nibbles, maxDigit reg.Register
	gather                    [2]reg.Register
	excess                    reg.Register  // what the last columns held above their digits
	carry                     reg.GPVirtual // what adding the excess carried out of them
}

func (e emitter) converter(t radixTables) converter {
	c := converter{
		emitter: e, spread: e.load(t.spread), nibbles: e.load(t.nibbles), maxDigit: e.ZMM(),
		gather: [2]reg.Register{e.load(t.gather[0]), e.load(t.gather[1])},
		excess: e.zeros(), carry: e.GP64(),
	}
	e.MOVQ(operand.U64(1<<digitBits-1), c.carry)
	e.VPBROADCASTQ(c.carry, c.maxDigit)
	e.XORL(c.carry.As32(), c.carry.As32())
	return c
}

func (e emitter) load(m operand.Mem) reg.Register {
	v := e.ZMM()
	e.VMOVDQU64(m, v)
	return v
}

func (e emitter) zeros() reg.Register {
	v := e.ZMM()
	e.VPXORQ(v, v, v)
	return v
}

// read sets digits to the next eight of s, which are zero past its end. The top
// 12 bits of a lane hold junk, which IFMA ignores.
func (c converter) read(s stream, digits reg.Register) {
	c.Comment("Cut limbs into digits.")
	c.access(s, func(m operand.Mem) { c.VMOVDQU32(m, digits) }, func(m operand.Mem, live reg.Register) {
		c.VMOVDQU32_Z(m, live, digits)
		c.VPCOMPRESSD_Z(digits, live, digits)
	})
	c.VPERMB(digits, c.spread, digits)
	c.VPSRLVQ(c.nibbles, digits, digits)
}

// write appends eight column sums of up to 64 bits to s, and destroys them.
// It may spoil words of s that the next write sets.
func (c converter) write(s stream, columns reg.Register) {
	c.Comment("Move each column's excess up, which leaves carries of one bit.")
	excess, moved := c.ZMM(), c.ZMM()
	c.VPSRLQ(operand.U8(digitBits), columns, excess)
	c.VALIGNQ(operand.U8(lanes-1), c.excess, excess, moved)
	c.VMOVDQA64(excess, c.excess)
	c.VPANDQ(c.maxDigit, columns, columns)
	c.VPADDQ(moved, columns, columns)

	c.Comment("Look ahead for those. Modulo 2^52, to subtract the largest digit is to add 1.")
	makes, passes, entered := c.K(), c.K(), c.K()
	c.VPCMPUQ(greater, c.maxDigit, columns, makes)
	c.VPCMPUQ(equal, c.maxDigit, columns, passes)
	c.KMOVW(c.lookAhead(makes, passes, lanes, c.carry).As32(), entered)
	c.VPSUBQ(c.maxDigit, columns, entered, columns)
	c.VPANDQ(c.maxDigit, columns, columns)

	c.Comment("Join digits into limbs.")
	even := c.ZMM()
	c.VPSLLVQ(c.nibbles, columns, columns)
	c.VPERMB(columns, c.gather[0], even)
	c.VPERMB(columns, c.gather[1], columns)
	c.VPORQ(even, columns, columns)
	c.access(s, func(m operand.Mem) { c.VMOVDQU32(columns, m) }, func(m operand.Mem, live reg.Register) {
		c.VPEXPANDD_Z(columns, live, columns)
		c.VMOVDQU32(columns, live, m)
	})
}
