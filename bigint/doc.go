// Package bigint multiplies, divides, prints and parses huge [big.Int] values in
// quasi-linear time.
//
// Each function but [Product] mirrors the math/big method of the same name, with the receiver
// as its first argument, and has the same results, aliasing rules and panics.
// Small operands go straight to math/big, so the functions suit any size.
//
// Large operations use up to GOMAXPROCS goroutines, none of which outlives the
// call. Nothing here runs in constant time.
package bigint
