// Package narrow is package ntt's plans and element-wise arithmetic for residues that
// are held in 16 or 32 bits, as those of ML-KEM, ML-DSA, Falcon, BabyBear and KoalaBear
// are. A vector then holds two or four times as many.
//
// Names, contracts, orders, default roots, errors and results are those of package ntt,
// and so is the back end. Every modulus that fits the word is served, and by vector
// kernels if it is below 2^15 or 2^31. [WithLeaves] adds incomplete transforms. No operand
// may be lazy: all are below q, unless a method says otherwise. In a program built with
// the tag nttcheck, one that is not panics.
//
// Everything is safe for concurrent use, and no slice needs any alignment. The methods of
// [Modulus] and [Plan], and [BitReverse], run in constant time: no branch, address or
// division depends on a residue.
package narrow
