// Package ntt multiplies huge integers and polynomials, and transforms
// polynomials modulo a prime, with vector kernels and no cgo.
//
// [Mul] multiplies integers held as little-endian limbs; package bigint does
// the same and more for *big.Int. [MulWrap] and [Prepared] are the variants
// that division and radix conversion are built from. [MulPoly] multiplies
// polynomials modulo any word. A [Multiplier] limits their goroutines or forces
// a [Method].
//
// For lattice cryptography, a [Modulus] does element-wise arithmetic and a
// [Plan] transforms, both in constant time. [FindPrimes] finds primes for them,
// and a [Basis] moves big integers to and from residues modulo several. Package
// narrow does the same in 16- and 32-bit words, and package rns extends and
// divides residues.
//
// Everything is safe for concurrent use, and no slice needs any alignment.
// Constructors return errors. A wrong length or a forbidden overlap panics with
// a string that starts "ntt:", before anything is written.
//
// Kernels are chosen at start-up: see [Backend]. The build tag purego leaves out
// all assembly. Results do not depend on the floating-point rounding mode that C
// code may have left on a thread.
package ntt

//go:generate go run ./gen
//go:generate go run -C asm .
