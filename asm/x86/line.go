package x86

import "github.com/ntt/ntt/asm/ir"

// This file has what vector.LineUnit adds.

// permuteByBytes reads only the first byte of each four in order.
func (m *machine) permuteByBytes(x, order v) v {
	return m.compute("permute32", shuffle, m.ctx.VPERMD, m.ShiftRight(order, 2), x)
}

func (u avx512) PermuteLine(dst, src, order ir.Address) {
	u.Store(dst, u.permuteByBytes(u.Load(src), u.Load(order)))
}

// PermuteLine chooses a half by bit 5 of a byte's index.
func (u avx2) PermuteLine(dst, src, order ir.Address) {
	for at := 0; at < 2*u.Lanes(); at += u.Lanes() {
		indices := u.Load(order.Words(at))
		half := u.compute("blend", simple, four(u.ctx.VBLENDVPD), u.Load(src), u.Load(src.Words(u.Lanes())), u.ShiftLeft(indices, 63-5))
		u.Store(dst.Words(at), u.permuteByBytes(half, indices))
	}
}
