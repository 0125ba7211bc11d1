// Package bigfloat multiplies, divides, takes square roots of and prints huge
// [big.Float] values in quasi-linear time.
//
// Each function mirrors the math/big method of the same name, with the receiver as
// its first argument, and has the same precision, rounding, accuracy, special values
// and panics, except that [Sqrt] rounds correctly where math/big does not. Any
// arguments may be the same variable. The functions suit any size, and no result
// depends on size or back end.
//
// The work is done by package bigint, whose remarks on goroutines and timing apply.
package bigfloat
