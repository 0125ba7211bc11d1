// Package rns moves numbers between residue number systems, as homomorphic
// encryption does when it switches keys or rescales.
//
// An array of numbers is a row of residues for each prime of a list, and all the
// rows of a call have one length, any length. Primes are odd and below 2^62. The
// rows that a method reads are lazy, as [ntt.Modulus] defines it: below 8q, or 4q
// for a prime q above 2^61. Those that it writes are below q.
//
// A method panics, before it writes anything, on a wrong number of rows, a wrong
// length or a forbidden overlap; and, in a program built with the tag nttcheck, on a
// residue out of range. Methods are safe for concurrent use, and give the same
// results on every back end. No branch, address or division depends on a residue.
// Their working memory comes from a pool, and is zeroed before it goes back.
package rns
