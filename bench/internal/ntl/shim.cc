//go:build ntl

#include "shim.h"

#include <NTL/lzz_pX.h>
#include <NTL/version.h>

using namespace NTL;

namespace {

struct Product {
	zz_pContext modulus;
	zz_pX x, y, z;
};

void load(zz_pX &f, const uint64_t *coefficients, long n) {
	f.SetLength(n);
	for (long i = 0; i < n; i++) f[i] = long(coefficients[i]);
	f.normalize();
}

}

const char *ntl_version(void) { return NTL_VERSION; }

void *ntl_new(const uint64_t *x, long xn, const uint64_t *y, long yn, uint64_t q) {
	auto p = new Product{zz_pContext(q), {}, {}, {}};
	p->modulus.restore();
	load(p->x, x, xn);
	load(p->y, y, yn);
	return p;
}

void ntl_free(void *product) { delete static_cast<Product *>(product); }

void ntl_mul(void *product, long n) {
	auto p = static_cast<Product *>(product);
	p->modulus.restore();
	while (n--) mul(p->z, p->x, p->y);
}

void ntl_result(void *product, uint64_t *z, long zn) {
	auto p = static_cast<Product *>(product);
	for (long i = 0; i < zn; i++) z[i] = rep(coeff(p->z, i));
}
