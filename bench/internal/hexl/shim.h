#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void *hexl_new(uint64_t size, uint64_t q, uint64_t root);
void hexl_free(void *plan);
void hexl_forward(void *plan, uint64_t *dst, const uint64_t *src, long n);
void hexl_inverse(void *plan, uint64_t *dst, const uint64_t *src, long n);
void hexl_mul(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q, long n);
void hexl_add(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q);
void hexl_sub(uint64_t *z, const uint64_t *x, const uint64_t *y, uint64_t size, uint64_t q);
void hexl_scale(uint64_t *z, const uint64_t *x, uint64_t c, uint64_t size, uint64_t q);

#ifdef __cplusplus
}
#endif
