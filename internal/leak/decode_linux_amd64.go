package leak

import "slices"

// An instruction is what a trace needs to know of an x86-64 instruction.
type instruction struct {
	// base and index are the registers that address its memory operand.
	base, index register
	// streams tells that it is a string instruction, which works through SI and DI.
	streams            bool
	compares, branches bool // it is CMP or TEST; it is a conditional jump
	callsKernel        bool
	// fault, if set, is why constant-time code may not use it.
	fault string
}

// A register is a general register's number in machine code.
type register int

const noRegister register = -1

// The opcode maps, as VEX and EVEX prefixes number them.
const (
	mapOneByte opcode = iota << 8
	map0F
	map0F38
	map0F3A
)

// An opcode is a map plus a byte.
type opcode int

func (o opcode) in(first, last opcode) bool { return first <= o && o <= last }
func (o opcode) is(list ...opcode) bool     { return slices.Contains(list, o) }

// decode reads the instruction at the start of code.
func decode(code []byte) instruction {
	op, extendIndex, extendBase, rest := splitOpcode(code)
	in := instruction{
		base: noRegister, index: noRegister,
		streams:     op.in(0xa4, 0xa7) || op.in(0xaa, 0xaf),
		compares:    op.in(0x38, 0x3d) || op.is(0x84, 0x85, 0xa8, 0xa9),
		branches:    op.in(0x70, 0x7f) || op.in(map0F|0x80, map0F|0x8f),
		callsKernel: op == map0F|0x05,
	}
	if !hasModRM(op) {
		return in
	}
	mod, variant, rm := rest[0]>>6, rest[0]>>3&7, register(rest[0]&7)
	switch {
	case op.is(0x80, 0x81, 0x83) && variant == 7, op.is(0xf6, 0xf7) && variant == 0:
		in.compares = true
	case op.is(0xf6, 0xf7) && variant >= 6, op == map0F|0x5e:
		in.fault = "a division"
	case op == map0F|0x51:
		in.fault = "a square root"
	case op.in(map0F38|0x90, map0F38|0x93), op.in(map0F38|0xa0, map0F38|0xa3):
		in.fault = "a gather or scatter"
	}
	const lea, nop = 0x8d, map0F | 0x1f
	if mod == 3 || op.is(lea, nop) {
		return in
	}
	if rm == 4 { // a scale-index-base byte follows
		if index := register(rest[1]>>3&7) | extendIndex; index != 4 {
			in.index = index
		}
		rm = register(rest[1] & 7)
	}
	if mod != 0 || rm != 5 { // else the address is fixed, or relative to the instruction
		in.base = rm | extendBase
	}
	return in
}

// splitOpcode consumes the prefixes and the opcode. It also returns the fourth
// bits of the index and base registers, which come in a prefix.
func splitOpcode(code []byte) (op opcode, extendIndex, extendBase register, rest []byte) {
	for opcode(code[0]).is(0x26, 0x2e, 0x36, 0x3e, 0x64, 0x65, 0x66, 0x67, 0xf0, 0xf2, 0xf3) {
		code = code[1:]
	}
	var extension byte // as in REX: 2 for the index, 1 for the base
	if code[0]>>4 == 4 {
		extension, code = code[0], code[1:]
	}
	var at int
	switch first, second := code[0], code[1]; {
	case first == 0xc5: // two-byte VEX
		op, at = map0F, 2
	case first == 0xc4: // three-byte VEX
		op, at, extension = opcode(second&0x1f)<<8, 3, ^second>>5
	case first == 0x62: // EVEX
		op, at, extension = opcode(second&7)<<8, 4, ^second>>5
	case first == 0x0f && second == 0x38:
		op, at = map0F38, 2
	case first == 0x0f && second == 0x3a:
		op, at = map0F3A, 2
	case first == 0x0f:
		op, at = map0F, 1
	}
	return op | opcode(code[at]), register(extension&2) << 2, register(extension&1) << 3, code[at+1:]
}

// hasModRM reports whether the opcode is followed by the byte that names operands.
func hasModRM(op opcode) bool {
	switch b := op & 0xff; op - b {
	case mapOneByte:
		return b < 0x40 && b&7 < 4 || b.in(0x80, 0x8f) || b.in(0xd0, 0xd3) || b.in(0xd8, 0xdf) ||
			b.is(0x63, 0x69, 0x6b, 0xc0, 0xc1, 0xc6, 0xc7, 0xf6, 0xf7, 0xfe, 0xff)
	case map0F:
		return !(b.in(0x05, 0x0b) || b.in(0x30, 0x37) || b.in(0x80, 0x8f) || b.in(0xc8, 0xcf) ||
			b.in(0xa0, 0xa2) || b.in(0xa8, 0xaa) || b == 0x77)
	}
	return true
}
