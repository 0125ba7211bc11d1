// Package kernel describes each kernel once, against an arithmetic and a vector
// unit. The library's kernels.go states what each must do.
package kernel

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/arith"
	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Job is a family of kernels that share an assembly file.
type Job int

// The jobs, and how many there are.
const (
	Butterflies Job = iota
	Elementwise
	Packing
	Jobs
)

// Stem returns the start of the job's file name.
func (j Job) Stem() string { return [...]string{"ntt", "elementwise", "crt"}[j] }

// An Arithmetic is one of the constructors in package arith.
type Arithmetic func(u vector.Unit, constants ir.Address) arith.Arithmetic

// A Set is the kernels of one arithmetic on one instruction set.
type Set struct {
	Units      [Jobs]vector.Unit
	Arithmetic Arithmetic
	// TailLayers is how many of the last layers run in registers, and Vectors
	// how many a loop body of butterflies holds: enough to hide their latency.
	TailLayers, Vectors int
	// Plans asks for the kernels of plans, and Shapes for those that multiply
	// integers in these ways. Elements is the arithmetic of the element-wise
	// kernels, if there are to be any; it must take the same twiddles.
	Plans    bool
	Shapes   []Shape
	Elements Arithmetic
}

// Write generates the kernels, and returns the Go source that declares them
// and gathers them in a table.
func (s Set) Write() string {
	unit := s.Units[Butterflies]
	w := &writer{Set: s, lanes: unit.Lanes(), traits: s.Arithmetic(unit, ir.Address{}).Traits()}
	w.passes()
	if s.Plans {
		w.planEdges()
		w.planTails()
	}
	if s.Elements != nil {
		w.elementwise()
	}
	if len(s.Shapes) > 0 {
		w.truncation()
		w.productEdges()
		w.productTails()
		w.mulTwiddles()
		w.packing()
		w.reconstruction()
	}
	const table = `// The type kernels states the ranges, order and aliasing of each of these.
var %s%s = &kernels{
arithmetic: %s,
ranges: ranges{forward: %v, inverse: %v, spectrum: %v},
lanes: %d,
step: %d,
tail: %d,
grain: %d,
%s}

%s`
	t := w.traits
	return fmt.Sprintf(table, t.Name, unit.Name(), t.Name, t.Forward, t.Inverse, t.Spectrum,
		w.lanes, w.stepVectors()*w.lanes, 1<<s.TailLayers, s.Vectors*w.lanes, &w.fields, &w.stubs)
}

// stepVectors returns the size of a loop body that has no butterflies.
func (s Set) stepVectors() int { return max(s.Vectors/4, 2) }

// A writer writes the kernels of a set, one at a time.
type writer struct {
	Set
	lanes         int
	traits        arith.Traits
	fields, stubs strings.Builder

	// These belong to the kernel being written.
	u         vector.Unit
	f         *ir.Function
	a         arith.Arithmetic
	constants ir.Address
}

// define writes a kernel, which takes the constants after the given
// parameters, and returns its name.
func (w *writer) define(job Job, role string, params ir.Signature, body func()) string {
	w.u = w.Units[job]
	w.f = w.u.Function()
	name := w.traits.Name + strings.ToUpper(role[:1]) + role[1:] + w.u.Name()
	params += ", c *constants"
	w.f.Define(w.u, name, params, func() {
		w.constants = ir.At(w.f.Param("c"))
		if w.a = w.Arithmetic(w.u, w.constants); job == Elementwise {
			w.a = w.Elements(w.u, w.constants)
		}
		body()
	})
	fmt.Fprintf(&w.stubs, "//go:noescape\nfunc %s(%s)\n\n", name, params)
	return name
}

// kernel writes the kernel for one field of the table.
func (w *writer) kernel(job Job, field string, params ir.Signature, body func()) {
	w.field(field, w.define(job, field, params, body))
}

func (w *writer) field(name, value string) { fmt.Fprintf(&w.fields, "%s: %s,\n", name, value) }

func (w *writer) load(at ir.Address, bound float64) arith.Elem {
	return arith.Elem{V: w.u.Load(at), Bound: bound}
}

func (w *writer) store(at ir.Address, x arith.Elem, bound float64) {
	w.u.Store(at, w.a.Fit(x, bound).V)
}

// prefetch asks for the line at an address, once for each line of a loop body.
func (w *writer) prefetch(at ir.Address) {
	if u, ok := w.u.(vector.Prefetcher); ok && at.Offset%64 == 0 {
		u.Prefetch(at)
	}
}

func (w *writer) twiddle(at ir.Address) arith.Twiddle { return arith.LoadTwiddle(w.u, w.a, at) }

// each loops over count words of the arrays, and calls body with the address
// of a vector in each.
func (w *writer) each(count ir.Scalar, arrays []ir.Scalar, body func(at []ir.Address)) {
	w.f.Loop(count, w.stepVectors()*w.lanes, func() {
		for i := range w.stepVectors() {
			var at []ir.Address
			for _, array := range arrays {
				at = append(at, ir.At(array).Words(i*w.lanes))
			}
			body(at)
		}
		w.f.Advance(w.stepVectors()*w.lanes, arrays...)
	})
}

// params returns the named arguments.
func (w *writer) params(names ...string) []ir.Scalar {
	var list []ir.Scalar
	for _, name := range names {
		list = append(list, w.f.Param(name))
	}
	return list
}
