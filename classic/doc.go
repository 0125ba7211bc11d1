// Package classic is the road to fast multiplication: the textbook algorithms
// in plain Go, written to be read. It shares no code with package ntt, so it
// also serves as a second opinion in tests. For speed, use ntt.Mul.
//
// In reading order, with the time for operands of n limbs:
//
//	MulSchoolbook          n^2
//	MulKaratsuba           n^1.585
//	MulToom3               n^1.465
//	MulFFT                 n log n, as far as float64 is precise enough
//	MulSchonhageStrassen   n log n log log n
//
// Each sets z = x*y. Limbs are little-endian, and leading zeros and empty
// operands are fine. z may overlap x and y. Each returns [ErrLength] unless
// len(z) == len(x)+len(y), and [ErrTooLarge] for operands that it cannot
// multiply exactly; z is then untouched.
//
// [MulDigits] is the schoolbook method in any base. [DFT] and [FFT] are the
// complex transforms behind MulFFT.
package classic
