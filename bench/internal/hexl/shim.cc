//go:build hexl

#include "shim.h"

#include <hexl/hexl.hpp>

using intel::hexl::NTT;

void *hexl_new(uint64_t size, uint64_t q, uint64_t root) {
	return root ? new NTT(size, q, root) : new NTT(size, q);
}

void hexl_free(void *plan) { delete static_cast<NTT *>(plan); }

void hexl_forward(void *plan, uint64_t *dst, const uint64_t *src, long n) {
	while (n--) static_cast<NTT *>(plan)->ComputeForward(dst, src, 1, 1);
}

void hexl_inverse(void *plan, uint64_t *dst, const uint64_t *src, long n) {
	while (n--) static_cast<NTT *>(plan)->ComputeInverse(dst, src, 1, 1);
}

void hexl_mul(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q, long n) {
	while (n--) intel::hexl::EltwiseMultMod(z, x, y, size, q, 1);
}

void hexl_add(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q) {
	intel::hexl::EltwiseAddMod(z, x, y, size, q);
}

void hexl_sub(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q) {
	intel::hexl::EltwiseSubMod(z, x, y, size, q);
}

void hexl_scale(uint64_t *z, const uint64_t *x, uint64_t c, uint64_t size, uint64_t q) {
	intel::hexl::EltwiseFMAMod(z, x, c, nullptr, size, q, 1);
}
