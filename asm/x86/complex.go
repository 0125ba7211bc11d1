package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/ntt/ntt/asm/ir"
)

// This file has what vector.ComplexUnit adds.

func (m *machine) Immediate(dst ir.Scalar, n int) { m.ctx.MOVQ(operand.U32(n), scalars[dst]) }
func (m *machine) Constant(a ir.Address) v        { return m.constant(memory(a)) }

func (m *machine) unpack(x, y v) (even, odd v) {
	return m.compute("evens", simple, m.ctx.VUNPCKLPD, x, y), m.compute("odds", simple, m.ctx.VUNPCKHPD, x, y)
}

// exchange applies a shuffle to the rows that lie a distance apart.
func exchange(rows []v, distance int, shuffle func(x, y v) (v, v)) []v {
	out := make([]v, len(rows))
	for i := range rows {
		if i&distance == 0 {
			out[i], out[i+distance] = shuffle(rows[i], rows[i+distance])
		}
	}
	return out
}

// pairs returns the shuffle of 128-bit lanes by an instruction with two selectors.
func (m *machine) pairs(f instruction, first, second int) func(x, y v) (v, v) {
	return func(x, y v) (v, v) {
		return m.compute(fmt.Sprint("pairs", first), shuffle, immediate(f, first), x, y),
			m.compute(fmt.Sprint("pairs", second), shuffle, immediate(f, second), x, y)
	}
}

func (u avx2) Transpose(rows []v) []v {
	return exchange(exchange(rows, 1, u.unpack), 2, u.pairs(four(u.ctx.VPERM2F128), 0x20, 0x31))
}

func (u avx512) Transpose(rows []v) []v {
	pairs := u.pairs(u.ctx.VSHUFF64X2, 0b10_00_10_00, 0b11_01_11_01)
	return exchange(exchange(exchange(rows, 1, u.unpack), 2, pairs), 4, pairs)
}

func (u avx2) MaskAndFlip(x, mask, flip v) v {
	return u.compute("xor", simple, three(u.ctx.VPXOR), u.And(x, mask), flip)
}

func (u avx512) MaskAndFlip(x, mask, flip v) v {
	const truthTable = 0xf0&0xcc ^ 0xaa
	emit := func(dst ir.Register, in []ir.Register) {
		u.ctx.VPTERNLOGQ(operand.U8(truthTable), u.vector(in[2]), u.vector(in[1]), u.vector(dst))
	}
	return u.function.Do(ir.Op{Name: "maskAndFlip", Latency: simple, Overwrites: []int{0}, Emit: emit}, x, mask, flip)
}
