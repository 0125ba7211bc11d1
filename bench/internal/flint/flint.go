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

#define FIELD_JOB(name, call) \
	static void name(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, mp_limb_t q, long n) { \
		nmod_t mod; \
		nmod_init(&mod, q); \
		while (n--) call; \
	}

FIELD_JOB(quo_rem, _nmod_poly_divrem(z, z + xn - yn + 1, x, xn, y, yn, mod))
FIELD_JOB(inverse, _nmod_poly_inv_series(z, x, xn, xn, mod))
FIELD_JOB(logarithm, _nmod_poly_log_series(z, x, xn, xn, mod))
FIELD_JOB(exponential, _nmod_poly_exp_series(z, x, xn, xn, mod))
FIELD_JOB(evaluate, _nmod_poly_evaluate_nmod_vec(z, x, xn, y, yn, mod))
FIELD_JOB(interpolate, _nmod_poly_interpolate_nmod_vec(z, x, y, xn, mod))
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

// Field does the job of the method of poly.Field with that name, modulo the prime q, into
// z, which is as long as x. A series has len(x) terms, and ignores y. A quotient is
// followed by its remainder. No slice is empty.
func Field(name string, z, x, y []uint64, q uint64, n int) {
	zp, xp, xn, yp, yn := words(z), words(x), C.long(len(x)), words(y), C.long(len(y))
	switch q, n := C.mp_limb_t(q), C.long(n); name {
	case "QuoRem":
		C.quo_rem(zp, xp, xn, yp, yn, q, n)
	case "Inverse":
		C.inverse(zp, xp, xn, yp, yn, q, n)
	case "Log":
		C.logarithm(zp, xp, xn, yp, yn, q, n)
	case "Exp":
		C.exponential(zp, xp, xn, yp, yn, q, n)
	case "Evaluate":
		C.evaluate(zp, xp, xn, yp, yn, q, n)
	case "Interpolate":
		C.interpolate(zp, xp, xn, yp, yn, q, n)
	}
}
