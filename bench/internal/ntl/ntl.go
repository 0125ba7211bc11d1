//go:build ntl

// Package ntl multiplies polynomials with NTL's zz_pX.
package ntl

// #cgo LDFLAGS: -lntl -lgmp
// #include "shim.h"
import "C"

import (
	"runtime"
	"unsafe"
)

// Version is that of the headers compiled in.
func Version() string { return C.GoString(C.ntl_version()) }

func words(x []uint64) *C.uint64_t { return (*C.uint64_t)(&x[0]) }

// A Product holds two polynomials, and their product, in NTL's format.
type Product struct {
	handle unsafe.Pointer
	terms  int
}

// NewProduct converts x and y, whose coefficients are modulo q in [2, 2^60).
func NewProduct(x, y []uint64, q uint64) *Product {
	p := &Product{
		handle: C.ntl_new(words(x), C.long(len(x)), words(y), C.long(len(y)), C.uint64_t(q)),
		terms:  len(x) + len(y) - 1,
	}
	runtime.AddCleanup(p, func(h unsafe.Pointer) { C.ntl_free(h) }, p.handle)
	return p
}

// Repeat multiplies n times within one call to C.
func (p *Product) Repeat(n int) {
	C.ntl_mul(p.handle, C.long(n))
	runtime.KeepAlive(p)
}

// Result returns the coefficients of the product.
func (p *Product) Result() []uint64 {
	z := make([]uint64, p.terms)
	C.ntl_result(p.handle, words(z), C.long(len(z)))
	runtime.KeepAlive(p)
	return z
}
