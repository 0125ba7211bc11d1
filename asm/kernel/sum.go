package kernel

import (
	"slices"
	"strings"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// SumBlock is how many sums of products are under way at a time. They stay in the
// nearest cache, while the next block of each y, which is often a key, is fetched from memory.
const SumBlock = 256

func (w elementWriter) sum() arith.Sum {
	switch {
	case w.isWide():
		return arith.WideSum(w.u, w.constants)
	case w.isIFMA():
		return arith.IFMASum(w.u, w.constants)
	}
	return arith.NarrowSum(w.u, w.constants)
}

// sums writes the kernels of a sum of products. Between them its columns lie in memory,
// those of each vector together, since no kernel may load the address of a row.
func (w elementWriter) sums() {
	w.field("SumWords", w.sum().Columns())
	w.addProducts("Start", "sums", "x", "y")
	w.addProducts("Accumulate", "sums", "from", "x", "y", "x2", "y2")
	w.addProducts("Finish", "z", "from", "x", "y", "x2", "y2")
}

// addProducts writes a kernel that adds the products of pairs of rows to the columns
// of from, or to none. It stores either columns in sums, or residues in z.
func (w elementWriter) addProducts(field string, names ...string) {
	w.kernel(field, ir.Signature(strings.Join(names, ", ")+" []uint64"), func() {
		sum, params := w.sum(), w.params(names...)
		to, from, factors := params[0], params[1:2-len(names)%2], params[2-len(names)%2:]
		finishes, width := names[0] == "z", sum.Columns()
		w.f.Loop(w.f.Len("x"), w.step(), func() {
			for at := 0; at < w.step(); at += w.lanes {
				columns := make([]vector.V, width)
				for j := range columns {
					if columns[j] = w.u.Literal(0); len(from) > 0 {
						columns[j] = w.u.Load(ir.At(from[0]).Words(at*width + j*w.lanes))
					}
				}
				for pair := range slices.Chunk(factors, 2) {
					w.prefetch(ir.At(pair[1]).Words(at + SumBlock))
					columns = sum.Add(columns, w.u.Load(ir.At(pair[0]).Words(at)), w.u.Load(ir.At(pair[1]).Words(at)))
				}
				if finishes {
					columns = []vector.V{sum.Finish(columns)}
				}
				for j, column := range columns {
					w.u.Store(ir.At(to).Words(at*len(columns)+j*w.lanes), column)
				}
			}
			w.f.Advance(w.step(), factors...)
			w.f.Advance(width*w.step(), from...)
			if finishes {
				w.f.Advance(w.step(), to)
			} else {
				w.f.Advance(width*w.step(), to)
			}
		})
	})
}
