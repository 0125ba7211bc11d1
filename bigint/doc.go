// Package bigint multiplies, divides, prints and parses huge [big.Int] values in
// quasi-linear time.
//
// Each function but [Product] mirrors the math/big method of the same name, with
// the receiver as its first argument, and has the same results and panics, but
// for two mistakes of math/big's: see [DivMod] and [Exp]. Any arguments may be
// the same variable. Small operands go straight to math/big, so the functions
// suit any size, and no result depends on size or back end.
//
// Large operations use up to GOMAXPROCS goroutines, none of which outlives the
// call. Nothing here runs in constant time.
package bigint
