// Package kernel describes each kernel once, against an arithmetic and a vector
// unit. The library's tables state what each must do.
package kernel

import (
	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// An Arithmetic is one of the constructors in package arith.
type Arithmetic func(u vector.Unit, constants ir.Address) arith.Arithmetic

// A Set is the kernels of one arithmetic on one instruction set.
type Set struct {
	Arithmetic Arithmetic
	// TailLayers is how many of the last layers run in registers, and Vectors
	// how many a loop body of butterflies holds: enough to hide their latency.
	TailLayers, Vectors int
	Staggers
}

// Staggers order the loop bodies that work across vectors, those that also work
// within them, and those that multiply remainders.
type Staggers struct{ Across, Within, Remainders ir.Stagger }

// stepVectors returns the size of a loop body that has no butterflies.
func (s Set) stepVectors() int { return max(s.Vectors/4, 2) }

// Butterflies writes the kernels of a transform.Butterflies, and returns its expression.
func (s Set) Butterflies(p *Package, u vector.Unit) string {
	w := s.writer(p, u)
	w.field("Arithmetic", w.traits.Variable)
	w.field("Lanes", w.lanes)
	w.field("Step", w.step())
	w.field("Tail", 1<<s.TailLayers)
	w.field("Grain", s.Vectors*w.lanes)
	w.passes()
	w.mulTwiddles()
	return "&transform.Butterflies{\n" + w.fields.String() + "}"
}

// SharedButterflies is like Butterflies, but declares a variable and returns its name.
func (s Set) SharedButterflies(p *Package, u vector.Unit) string {
	name := s.writer(p, u).traits.Name + u.Name()
	p.declare(name, s.Butterflies(p, u))
	return name
}

// Plans writes the rest of a transform.PlanKernels, for back ends that include isa.
func (s Set) Plans(p *Package, u vector.Unit, isa, butterflies string) {
	w := s.writer(p, u)
	w.field("Butterflies", butterflies)
	w.planEdges()
	w.planTails()
	w.list("vectorPlans", "transform.PlanKernels", isa)
}

// Products is like Plans, for a transform.ProductKernels.
func (s Set) Products(p *Package, u vector.Unit, isa, butterflies string) {
	w := s.writer(p, u)
	w.field("Butterflies", butterflies)
	w.truncation()
	w.productEdges()
	w.productTails()
	w.list("vectorProducts", "transform.ProductKernels", isa)
}

// Elements writes a vec.Kernels.
func (s Set) Elements(p *Package, u vector.Unit, isa string) {
	w := s.writer(p, u)
	w.field("Arithmetic", w.traits.Variable)
	w.field("Step", w.step())
	w.elementwise()
	w.list("vectorKernels", "Kernels", isa)
}

// CRT writes a crt.Kernels, for integers that are cut in these ways.
func (s Set) CRT(p *Package, u vector.Unit, isa string, packings []Packing) {
	w := s.writer(p, u)
	w.field("Arithmetic", w.traits.Variable)
	w.field("Step", w.step())
	w.packing()
	w.reconstruction(packings)
	w.scaleAdd()
	w.list("vectorKernels", "Kernels", isa)
}
