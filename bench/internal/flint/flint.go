//go:build flint

// Package flint calls FLINT 3. Each function repeats its job n times within one
// call to C, so that cgo's overhead is not timed. FLINT keeps its tables for
// each thread, so the caller should be locked to one.
package flint

/*
#cgo LDFLAGS: -lflint -lgmp
#include <gmp.h>
#include <flint/flint.h>
#include <flint/mpn_extras.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#if !FLINT_HAVE_FFT_SMALL
#error "this FLINT lacks fft_small, its fastest multiplier: configure it with --enable-avx2"
#endif

static const char *version(void) { return flint_version; }

static void mul(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	while (n--) flint_mpn_mul(z, x, xn, y, yn);
}

static void mul_poly(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, mp_limb_t q, long n) {
	nmod_t mod;
	nmod_init(&mod, q);
	while (n--) _nmod_poly_mul(z, x, xn, y, yn, mod);
}
*/
import "C"

import "unsafe"

// Version is that of the library linked in.
func Version() string { return C.GoString(C.version()) }

func words(x []uint64) *C.mp_limb_t { return (*C.mp_limb_t)(unsafe.Pointer(&x[0])) }

// Mul sets z = x*y, where len(x) >= len(y) >= 1.
func Mul(z, x, y []uint64, n int) {
	C.mul(words(z), words(x), C.long(len(x)), words(y), C.long(len(y)), C.long(n))
}

// MulPoly sets z = x*y with coefficients modulo q, where len(x) >= len(y) >= 1.
// It is nmod_poly_mul without the allocation of z.
func MulPoly(z, x, y []uint64, q uint64, n int) {
	C.mul_poly(words(z), words(x), C.long(len(x)), words(y), C.long(len(y)), C.mp_limb_t(q), C.long(n))
}
