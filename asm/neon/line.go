package neon

import "github.com/ntt/ntt/asm/ir"

// PermuteLine is one op to the allocator, as a table needs consecutive registers.
func (u *unit) PermuteLine(dst, src, order ir.Address) {
	const table, indices = "[V0.B16, V1.B16, V2.B16, V3.B16]", "[V4.B16, V5.B16, V6.B16, V7.B16]"
	u.function.Do(ir.Op{Name: "permuteLine", Kind: ir.Store, Emit: func(ir.Register, []ir.Register) {
		u.line("VLD1 (%s), %s", u.pointer(src), table)
		u.line("VLD1 (%s), %s", u.pointer(order), indices)
		for r := 4; r < 8; r++ {
			u.line("VTBL V%d.B16, %s, V%[1]d.B16", r, table)
		}
		u.line("VST1 %s, (%s)", indices, u.pointer(dst))
	}})
}
