// Package bigint does the expensive operations on huge [big.Int] values in
// quasi-linear time: products, quotients, roots, powers, gcds, factorials,
// printing and parsing.
//
// Each function but [Product] and [Root] mirrors math/big's of the same name, with
// the receiver as its first argument, and has the same results and panics, but
// for mistakes of math/big's: see [DivMod], [Exp] and [GCD]. Any arguments may be
// the same variable. Small operands go straight to math/big, so the functions
// suit any size, and no result depends on size or back end.
//
// Large operations use up to GOMAXPROCS goroutines, none of which outlives the
// call. Nothing here runs in constant time.
package bigint
