package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// FullWordElements writes a vec.Kernels for a modulus that leaves no bit of a word
// spare. It has only the kernels that such a modulus is given.
func (s Set) FullWordElements(p *Package, u vector.Unit, isa string) {
	w := elementWriter{writer: s.writer(p, u)}
	w.field("Arithmetic", w.traits.Variable)
	w.field("Step", w.step())
	add := func(x, y vector.V) vector.V { return w.a.Add(w.a.Enter(x), w.a.Enter(y)).V }
	sub := func(x, y vector.V) vector.V { return w.a.Sub(w.a.Enter(x), w.a.Enter(y)).V }
	w.binary("Add", func(_, x, y vector.V) vector.V { return add(x, y) })
	w.binary("Sub", func(_, x, y vector.V) vector.V { return sub(x, y) })
	w.binary("Mul", func(_, x, y vector.V) vector.V { return w.mul(x, y) })
	w.binary("MulAdd", func(z, x, y vector.V) vector.V { return add(z, w.mul(x, y)) })
	w.binary("MulMontgomery", func(_, x, y vector.V) vector.V {
		return w.scale(w.a.Enter(w.mul(x, y)), arith.InverseR.At(w.constants))
	})
	w.unary("Neg", func(x vector.V, _ ir.Address) vector.V { return sub(u.Literal(0), x) })
	w.unary("Scale", func(x vector.V, factor ir.Address) vector.V { return w.scale(w.a.Enter(x), factor) })
	w.unary("Reduce", func(x vector.V, _ ir.Address) vector.V { return sub(x, w.modulus()) })
	w.list("vectorKernels", "Kernels", isa)
}
