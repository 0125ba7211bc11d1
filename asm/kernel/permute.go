package kernel

import (
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// Permutation writes a permute.Kernels.
func Permutation(p *Package, u vector.LineUnit) {
	const lines, lineShift = 8, 6
	t := newTable(p, u)
	t.field("Permute", t.function("permute", "", "dst, src *block, orders *orderTable, sources uint64", func() {
		dst, src, orders, sources := ir.At(t.f.Param("dst")), ir.At(t.f.Param("src")), ir.At(t.f.Param("orders")), t.f.Param("sources")
		from, order := t.f.Shifted(sources, 0), t.f.Shifted(sources, 0)
		for i := range lines {
			t.f.Extract(from, sources, lineShift-8*i-3, (lines-1)<<lineShift)
			t.f.Extract(order, sources, lineShift-8*i, (lines-1)<<lineShift)
			u.PermuteLine(dst.Words(i*vector.LineBytes/8), src.Plus(from, 0), orders.Plus(order, 0))
		}
	}))
	t.list("vectorKernels", "Kernels", u.Name())
}
