package neon

import "github.com/ntt/ntt/asm/ir"

// This file has what vector.ComplexUnit adds.

var eor = instruction{"VEOR V<m>.B16, V<n>.B16, V<d>.B16", 0, simple}

func (m *machine) Immediate(dst ir.Scalar, n int) { m.line("MOVD $%d, %s", n, m.write(dst)) }

func (u *unit) Constant(a ir.Address) v       { return u.readAt(a, ir.Constant, "FMOVQ") }
func (u *unit) MaskAndFlip(x, mask, flip v) v { return u.compute(eor, u.And(x, mask), flip) }

func (u *unit) Transpose(rows []v) []v {
	first, second := u.Interleave(rows[0], rows[1])
	return []v{first, second}
}
