//go:build flint

package flint

/*
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>

// view makes f a read-only x, for as long as storage lasts.
static void view(fmpz_t f, mpz_t storage, mp_srcptr x, long xn) {
	fmpz_init_set_readonly(f, mpz_roinit_n(storage, x, xn));
}

static void store(mp_ptr z, long zn, fmpz_t f) {
	fmpz_get_ui_array(z, zn, f);
	fmpz_clear(f);
}

static void integer_quo_rem(mp_ptr q, mp_ptr r, mp_srcptr x, long xn, mp_srcptr y, long yn, long n) {
	mpz_t xs, ys;
	fmpz_t a, b, quotient = {0}, remainder = {0};
	view(a, xs, x, xn);
	view(b, ys, y, yn);
	while (n--) fmpz_tdiv_qr(quotient, remainder, a, b);
	store(q, xn - yn + 1, quotient);
	store(r, yn, remainder);
	fmpz_clear_readonly(a);
	fmpz_clear_readonly(b);
}

static void square_root(mp_ptr z, mp_srcptr x, long xn, long n) {
	mpz_t xs;
	fmpz_t a, root = {0};
	view(a, xs, x, xn);
	while (n--) fmpz_sqrt(root, a);
	store(z, (xn + 1) / 2, root);
	fmpz_clear_readonly(a);
}

static void text(char *s, mp_srcptr x, long xn, long n) {
	mpz_t xs;
	fmpz_t a;
	view(a, xs, x, xn);
	while (n--) fmpz_get_str(s, 10, a);
	fmpz_clear_readonly(a);
}

static void set_string(mp_ptr z, long zn, const char *s, long n) {
	fmpz_t v = {0};
	while (n--) fmpz_set_str(v, s, 10);
	store(z, zn, v);
}
*/
import "C"

import "unsafe"

// These take the arguments of their namesakes in package gmp.

func chars(s []byte) *C.char { return (*C.char)(unsafe.Pointer(&s[0])) }

// QuoRem divides x by y.
func QuoRem(q, r, x, y []uint64, n int) {
	C.integer_quo_rem(words(q), words(r), words(x), C.long(len(x)), words(y), C.long(len(y)), C.long(n))
}

// Sqrt sets z to the square root of x.
func Sqrt(z, x []uint64, n int) { C.square_root(words(z), words(x), C.long(len(x)), C.long(n)) }

// Text writes x in decimal to s.
func Text(s []byte, x []uint64, n int) { C.text(chars(s), words(x), C.long(len(x)), C.long(n)) }

// SetString sets z to the decimal number in s.
func SetString(z []uint64, s []byte, n int) {
	C.set_string(words(z), C.long(len(z)), chars(s), C.long(n))
}
