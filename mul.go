package ntt

// Mul sets z = x*y.
func Mul(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		clear(z)
		return
	}
	mulSchoolbook(z, x, y)
}
