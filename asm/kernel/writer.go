package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A writer writes the kernels of one table in a modular arithmetic.
type writer struct {
	table
	Set
	traits arith.Traits

	// These belong to the kernel being written.
	a         arith.Arithmetic
	constants ir.Address
}

func (s Set) writer(p *Package, u vector.Unit) *writer {
	return &writer{table: newTable(p, u), Set: s, traits: s.Arithmetic(u, ir.Address{}).Traits()}
}

func (w *writer) step() int { return w.stepVectors() * w.lanes }

// define writes a kernel, which takes the constants after the given
// parameters, and returns its name.
func (w *writer) define(role string, params ir.Signature, body func()) string {
	return w.function(w.traits.Name, role, params+", c *arith.Constants", func() {
		w.constants = ir.At(w.f.Param("c"))
		w.a = w.Arithmetic(w.u, w.constants)
		body()
	})
}

// kernel writes the kernel for one field of the table.
func (w *writer) kernel(field string, params ir.Signature, body func()) {
	w.field(field, w.define(field, params, body))
}

func (w *writer) load(at ir.Address, bound float64) arith.Elem {
	return arith.Elem{V: w.u.Load(at), Bound: bound}
}

func (w *writer) store(at ir.Address, x arith.Elem, bound float64) {
	w.u.Store(at, w.a.Fit(x, bound).V)
}

func (w *writer) twiddle(at ir.Address) arith.Twiddle { return arith.LoadTwiddle(w.u, w.a, at) }

// each loops over count words of the arrays, and calls body with the address
// of a vector in each.
func (w *writer) each(count ir.Scalar, arrays []ir.Scalar, body func(at []ir.Address)) {
	w.f.Loop(count, w.step(), func() {
		for i := range w.stepVectors() {
			var at []ir.Address
			for _, array := range arrays {
				at = append(at, ir.At(array).Words(i*w.lanes))
			}
			body(at)
		}
		w.f.Advance(w.step(), arrays...)
	})
}
