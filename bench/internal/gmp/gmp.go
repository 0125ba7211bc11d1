// Package gmp calls GMP. Each function repeats its job n times within one call
// to C, so that cgo's overhead is not timed. Numbers are little-endian limbs.
package gmp

/*
#cgo LDFLAGS: -lgmp -lm
#include <gmp.h>
#include <stdlib.h>

static void mul(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	while (n--) mpn_mul(z, x, xn, y, yn);
}

static void quo_rem(mp_ptr q, mp_ptr r, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	while (n--) mpn_tdiv_qr(q, r, 0, x, xn, y, yn);
}

static void square_root(mp_ptr z, mp_srcptr x, long xn, long n) {
	while (n--) mpn_sqrtrem(z, NULL, x, xn);
}

static void text(char *s, mp_srcptr x, long xn, long n) {
	mpz_t view;
	while (n--) mpz_get_str(s, 10, mpz_roinit_n(view, x, xn));
}

static void store(mp_ptr z, mpz_t v) {
	mpn_copyi(z, mpz_limbs_read(v), mpz_size(v));
	mpz_clear(v);
}

static void set_string(mp_ptr z, const char *s, long n) {
	mpz_t v;
	mpz_init(v);
	while (n--) mpz_set_str(v, s, 10);
	store(z, v);
}

static void gcd(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	mpz_t v, a, b;
	mpz_init(v);
	while (n--) mpz_gcd(v, mpz_roinit_n(a, x, xn), mpz_roinit_n(b, y, yn));
	store(z, v);
}

static void mod_inverse(mp_ptr z, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	mpz_t v, a, b;
	mpz_init(v);
	while (n--) mpz_invert(v, mpz_roinit_n(a, x, xn), mpz_roinit_n(b, y, yn));
	store(z, v);
}

static int jacobi(mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	mpz_t a, b;
	volatile int symbol = 0; // or the compiler would call a pure function once
	while (n--) symbol = mpz_jacobi(mpz_roinit_n(a, x, xn), mpz_roinit_n(b, y, yn));
	return symbol;
}

static void cube_root(mp_ptr z, mp_srcptr x, long xn, long n) {
	mpz_t v, a;
	mpz_init(v);
	while (n--) mpz_root(v, mpz_roinit_n(a, x, xn), 3);
	store(z, v);
}

static void factorial(mp_ptr z, unsigned long count, long n) {
	mpz_t v;
	mpz_init(v);
	while (n--) mpz_fac_ui(v, count);
	store(z, v);
}

static void binomial(mp_ptr z, unsigned long count, long n) {
	mpz_t v;
	mpz_init(v);
	while (n--) mpz_bin_uiui(v, 2 * count, count);
	store(z, v);
}

char *pi_digits(unsigned long decimals);
*/
import "C"

import "unsafe"

// Version is that of the library linked in.
func Version() string { return C.GoString(C.gmp_version) }

func limbs(x []uint64) *C.mp_limb_t { return (*C.mp_limb_t)(unsafe.Pointer(&x[0])) }
func chars(s []byte) *C.char        { return (*C.char)(unsafe.Pointer(&s[0])) }

// Mul sets z = x*y, where len(x) >= len(y) >= 1.
func Mul(z, x, y []uint64, n int) {
	C.mul(limbs(z), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)), C.long(n))
}

// QuoRem divides x by y, whose top limb is not zero. The quotient q has
// len(x)-len(y)+1 limbs, and the remainder r has len(y).
func QuoRem(q, r, x, y []uint64, n int) {
	C.quo_rem(limbs(q), limbs(r), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)), C.long(n))
}

// Sqrt sets the (len(x)+1)/2 limbs of z to the square root of x, whose top limb
// is not zero.
func Sqrt(z, x []uint64, n int) {
	C.square_root(limbs(z), limbs(x), C.long(len(x)), C.long(n))
}

// Text writes x in decimal, and then a zero byte, to s, which must have room.
func Text(s []byte, x []uint64, n int) {
	C.text(chars(s), limbs(x), C.long(len(x)), C.long(n))
}

// SetString sets z, which must have room, to the decimal number that runs up to
// a zero byte in s.
func SetString(z []uint64, s []byte, n int) {
	C.set_string(limbs(z), chars(s), C.long(n))
}

// The next functions write the low limbs of z, which must be zero and have room.

// GCD sets z to the greatest common divisor of x and y.
func GCD(z, x, y []uint64, n int) {
	C.gcd(limbs(z), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)), C.long(n))
}

// ModInverse sets z to the inverse of x modulo y, which must exist.
func ModInverse(z, x, y []uint64, n int) {
	C.mod_inverse(limbs(z), limbs(x), C.long(len(x)), limbs(y), C.long(len(y)), C.long(n))
}

// CubeRoot sets z to the cube root of x.
func CubeRoot(z, x []uint64, n int) { C.cube_root(limbs(z), limbs(x), C.long(len(x)), C.long(n)) }

// Factorial sets z = count!.
func Factorial(z []uint64, count, n int) { C.factorial(limbs(z), C.ulong(count), C.long(n)) }

// Binomial sets z to C(2*count, count).
func Binomial(z []uint64, count, n int) { C.binomial(limbs(z), C.ulong(count), C.long(n)) }

// Jacobi returns the symbol (x/y), for an odd y.
func Jacobi(x, y []uint64, n int) int {
	return int(C.jacobi(limbs(x), C.long(len(x)), limbs(y), C.long(len(y)), C.long(n)))
}

// Pi returns "3" and that many decimals of pi.
func Pi(decimals int) string {
	s := C.pi_digits(C.ulong(decimals))
	defer C.free(unsafe.Pointer(s))
	return C.GoString(s)
}
