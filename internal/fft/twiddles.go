package fft

import "math/bits"

// rootOfUnity returns e^(2πi*k/n) to within twiddleError, for k >= 0 and n < 2^28.
// It works in integers, so that no machine and no rounding mode gives another value.
func rootOfUnity(k, n int) complex128 {
	eighths := 8 * uint64(k%n)
	octant, rest := eighths/uint64(n), eighths%uint64(n)
	if octant%2 == 1 {
		rest = uint64(n) - rest
	}
	const quarterPi = 0xc90fdaa22168c235 // times 2^64
	high, low := bits.Mul64(quarterPi, rest)
	angle, _ := bits.Div64(high, low, uint64(n))
	x, y := cosineAndSine(angle)
	if octant%2 == 1 {
		x, y = y, x
	}
	for range octant / 2 {
		x, y = -y, x
	}
	return complex(x, y)
}

// cosineAndSine takes an angle of at most π/4, times 2^64, and rounds the results to
// multiples of 2^-53. The series are summed to within 2^-60.
func cosineAndSine(angle uint64) (cosine, sine float64) {
	times := func(x, y uint64) uint64 { high, _ := bits.Mul64(x, y); return high }
	square := times(angle, angle)
	var c, s uint64 // (1 - cosine)/angle^2 and (1 - sine/angle)/angle^2
	for i := len(inverseFactorials) - 2; i >= 2; i -= 2 {
		c, s = inverseFactorials[i]-times(c, square), inverseFactorials[i+1]-times(s, square)
	}
	round := func(x uint64) int64 { return int64((x>>10 + 1) >> 1) }
	return float64(1<<53-round(times(c, square))) * 0x1p-53, float64(round(angle-times(times(s, square), angle))) * 0x1p-53
}

// inverseFactorials has 2^64/i!, from i = 2.
var inverseFactorials = func() (list [20]uint64) {
	list[2] = 1 << 63
	for i := 3; i < len(list); i++ {
		list[i] = list[i-1] / uint64(i)
	}
	return list
}()
