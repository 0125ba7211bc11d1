// Package poly multiplies, divides, evaluates and interpolates polynomials, and
// convolves sequences, exactly.
//
// For products, choose the coefficients with [Int64], [BigInt] or [Mod], and call
// a method of the resulting [Ring]:
//
//	z, err := poly.Int64().Mul(x, y)
//
// The rest is modulo a prime, in a [Field].
//
// Coefficients run from the constant term upward. A result is newly allocated,
// only [Field.QuoRem] trims its zeros, and the operands are only read. Everything
// is safe for concurrent use; nothing is constant-time.
//
// # Limits
//
// A Ring's result has at most 2^27 coefficients, and a Field works on at most 2^27
// terms or points. With [BigInt], the coefficients of a result have at most 2^35
// bits in all, as judged from the sizes of the operands', and a wrapped product in
// one variable has at most 2^26. On 32-bit targets these limits are 2^24, 2^21, 2^30
// and 2^23. Past them comes [ErrTooLarge], before the result is allocated.
package poly
