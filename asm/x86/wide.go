package x86

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/ir"
)

// This file has what vector.WideUnit adds.

// SubWrapping flips the top bits, as AVX2 compares only signed words.
func (u avx2) SubWrapping(x, y v) v {
	flip := func(x v) v { return u.compute("xor", simple, three(u.ctx.VPXOR), x, u.Literal(1<<63)) }
	borrow := u.compute("greater", simple, u.ctx.VPCMPGTQ, flip(y), flip(x))
	return u.Sub(u.Sub(x, y), u.ShiftRight(borrow, 32))
}

// SubWrapping is one op to the allocator, which knows of no mask registers.
func (u avx512) SubWrapping(x, y v) v {
	const less = operand.U8(1)
	emit := func(dst ir.Register, in []ir.Register) {
		u.ctx.VPCMPUQ(less, u.vector(in[1]), u.vector(in[0]), reg.K1)
		u.ctx.VPSUBQ(u.vector(in[1]), u.vector(in[0]), u.vector(dst))
		u.ctx.VPSUBQ(u.vector(in[2]), u.vector(dst), reg.K1, u.vector(dst))
	}
	return u.function.Do(ir.Op{Name: "subWrapping", Latency: 3 * simple, Apart: true, Emit: emit}, x, y, u.Literal(1<<32-1))
}
