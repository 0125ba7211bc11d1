// Package poly multiplies polynomials and convolves sequences, exactly.
//
// Choose the coefficients with [Int64], [BigInt] or [Mod], and call a method of
// the resulting [Ring]:
//
//	z, err := poly.Int64().Mul(x, y)
//
// Coefficients run from the constant term upward. A result is newly allocated,
// its zeros are never trimmed, and the operands are only read. Everything is
// safe for concurrent use; nothing is constant-time.
//
// # Limits
//
// A transform, or a product before it wraps around, has at most 2^27
// coefficients. With [BigInt], those of a result have at most 2^35 bits in all,
// as judged from the sizes of the operands' coefficients. On 32-bit targets the
// limits are 2^24 and 2^30. Past them comes [ErrTooLarge], before the result is
// allocated.
package poly
