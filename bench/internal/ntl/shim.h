#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *ntl_version(void);
void *ntl_new(const uint64_t *x, long xn, const uint64_t *y, long yn, uint64_t q);
void ntl_free(void *product);
void ntl_mul(void *product, long n);
void ntl_result(void *product, uint64_t *z, long zn);

#ifdef __cplusplus
}
#endif
