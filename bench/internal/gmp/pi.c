// The algorithm of package internal/pi, step for step, on GMP's integers. Only
// its retry is left out: the race would catch a last digit that needed one.

#include <gmp.h>
#include <math.h>

enum { guard_digits = 20, leaf_terms = 16 };

typedef struct { mpz_t p, q, t; } series;

static void sum_leaf(series *s, unsigned long from, unsigned long to) {
	mpz_t factor;
	mpz_init(factor);
	mpz_set_ui(s->p, 1);
	mpz_set_ui(s->q, 1);
	for (unsigned long k = from; k < to; k++) {
		mpz_set_si(factor, -(long)((6*k - 5) * (2*k - 1)));
		mpz_mul_ui(factor, factor, 6*k - 1);
		mpz_mul(s->p, s->p, factor);
		mpz_set_ui(factor, k * k);
		mpz_mul_ui(factor, factor, k);
		mpz_mul_ui(factor, factor, 10939058860032000);
		mpz_mul(s->q, s->q, factor);
		mpz_mul(s->t, s->t, factor);
		mpz_addmul_ui(s->t, s->p, 13591409 + 545140134*k);
	}
	mpz_clear(factor);
}

// sum initialises s with the terms in [from, to).
static void sum(series *s, unsigned long from, unsigned long to, int need_p) {
	if (to - from <= leaf_terms) {
		mpz_inits(s->p, s->q, s->t, NULL);
		sum_leaf(s, from, to);
		return;
	}
	unsigned long middle = from + (to - from)/2;
	series right;
	sum(s, from, middle, 1);
	sum(&right, middle, to, need_p);
	mpz_mul(s->t, s->t, right.q);
	mpz_addmul(s->t, s->p, right.t);
	mpz_mul(s->q, s->q, right.q);
	if (need_p) mpz_mul(s->p, s->p, right.p);
	mpz_clears(right.p, right.q, right.t, NULL);
}

char *pi_digits(unsigned long decimals) {
	unsigned long places = decimals + guard_digits;
	long bits = (long)(places * log2(10)) + 64;
	series s;
	sum(&s, 1, bits/47 + 2, 0);
	mpz_addmul_ui(s.t, s.q, 13591409);
	long excess = (long)mpz_sizeinbase(s.q, 2) - bits;
	if (excess > 0) {
		mpz_fdiv_q_2exp(s.q, s.q, excess);
		mpz_fdiv_q_2exp(s.t, s.t, excess);
	}

	mpz_t x;
	mpz_init(x);
	mpz_ui_pow_ui(x, 10, 2*places);
	mpz_mul_ui(x, x, 10005);
	mpz_sqrt(x, x);
	mpz_mul_ui(s.q, s.q, 426880);
	mpz_mul(x, x, s.q);
	mpz_tdiv_q(x, x, s.t);

	char *digits = mpz_get_str(NULL, 10, x);
	digits[1 + decimals] = 0;
	mpz_clears(x, s.p, s.q, s.t, NULL);
	return digits;
}
