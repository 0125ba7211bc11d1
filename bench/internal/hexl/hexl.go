//go:build hexl

// Package hexl calls Intel HEXL, with inputs and outputs in [0, q). A function
// that takes n repeats its job n times within one call to C, so that cgo's
// overhead is not timed.
package hexl

// #cgo CXXFLAGS: -std=c++17
// #cgo LDFLAGS: -lhexl
// #include "shim.h"
import "C"

import (
	"runtime"
	"unsafe"
)

func words(x []uint64) *C.uint64_t { return (*C.uint64_t)(&x[0]) }

// A Plan is a negacyclic transform.
type Plan struct{ handle unsafe.Pointer }

// NewPlan returns the transform with the given root, or with HEXL's own choice
// if root is 0.
func NewPlan(size int, q, root uint64) *Plan {
	p := &Plan{C.hexl_new(C.uint64_t(size), C.uint64_t(q), C.uint64_t(root))}
	runtime.AddCleanup(p, func(h unsafe.Pointer) { C.hexl_free(h) }, p.handle)
	return p
}

// Forward is NTT::ComputeForward.
func (p *Plan) Forward(dst, src []uint64, n int) {
	C.hexl_forward(p.handle, words(dst), words(src), C.long(n))
	runtime.KeepAlive(p)
}

// Inverse is NTT::ComputeInverse.
func (p *Plan) Inverse(dst, src []uint64, n int) {
	C.hexl_inverse(p.handle, words(dst), words(src), C.long(n))
	runtime.KeepAlive(p)
}

// Mul is EltwiseMultMod.
func Mul(z, x, y []uint64, q uint64, n int) {
	C.hexl_mul(words(z), words(x), words(y), C.uint64_t(len(z)), C.uint64_t(q), C.long(n))
}

// Add is EltwiseAddMod.
func Add(z, x, y []uint64, q uint64) {
	C.hexl_add(words(z), words(x), words(y), C.uint64_t(len(z)), C.uint64_t(q))
}

// Sub is EltwiseSubMod.
func Sub(z, x, y []uint64, q uint64) {
	C.hexl_sub(words(z), words(x), words(y), C.uint64_t(len(z)), C.uint64_t(q))
}

// Scale is EltwiseFMAMod with nothing to add.
func Scale(z, x []uint64, c, q uint64) {
	C.hexl_scale(words(z), words(x), C.uint64_t(c), C.uint64_t(len(z)), C.uint64_t(q))
}
