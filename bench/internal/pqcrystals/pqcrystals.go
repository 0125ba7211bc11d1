//go:build pqcrystals

// Package pqcrystals calls the AVX2 transforms of pq-crystals' Kyber and Dilithium. Each
// function repeats its job n times within one call to C, so that cgo's overhead is not
// timed. Values are signed, not fully reduced, and in the library's own order.
package pqcrystals

/*
#cgo LDFLAGS: -lpqcrystals_kyber768_avx2 -lpqcrystals_dilithium3_avx2
#include <string.h>

typedef void step(void *a, const void *constants);
#define KYBER(name) pqcrystals_kyber768_avx2_##name
#define DILITHIUM(name) pqcrystals_dilithium3_avx2_##name
step KYBER(ntt_avx), KYBER(invntt_avx), KYBER(reduce_avx), KYBER(nttunpack_avx);
step DILITHIUM(ntt_avx), DILITHIUM(invntt_avx), DILITHIUM(nttunpack_avx);
extern const char KYBER(qdata)[], DILITHIUM(qdata)[];

static void repeat(step *first, step *second, const void *constants, void *a, size_t size, long n) {
	_Alignas(64) char aligned[1024];
	memcpy(aligned, a, size);
	while (n--) {
		first(aligned, constants);
		if (second) second(aligned, constants);
	}
	memcpy(a, aligned, size);
}

static void kyber(int job, void *a, long n) {
	step *jobs[] = {KYBER(ntt_avx), KYBER(invntt_avx), KYBER(nttunpack_avx)};
	repeat(jobs[job], job < 2 ? KYBER(reduce_avx) : NULL, KYBER(qdata), a, 512, n);
}

static void dilithium(int job, void *a, long n) {
	step *jobs[] = {DILITHIUM(ntt_avx), DILITHIUM(invntt_avx), DILITHIUM(nttunpack_avx)};
	repeat(jobs[job], NULL, DILITHIUM(qdata), a, 1024, n);
}
*/
import "C"

import "unsafe"

// A Job works in place.
type Job int

const (
	Forward Job = iota
	// Inverse also multiplies by Montgomery's R, the size of a word.
	Inverse
	// Reorder takes values from the standard's order to the library's.
	Reorder
)

// Kyber follows each transform with the library's reduction.
func Kyber(job Job, a *[256]int16, n int) { C.kyber(C.int(job), unsafe.Pointer(a), C.long(n)) }

// Dilithium does not reduce.
func Dilithium(job Job, a *[256]int32, n int) { C.dilithium(C.int(job), unsafe.Pointer(a), C.long(n)) }
