package neon

// This file has what vector.WideUnit adds.

var cmhi = instruction{"cmhi v<d>.2d, v<n>.2d, v<m>.2d", 0x6ee03400, simple}

func (u *unit) SubWrapping(x, y v) v {
	return u.Sub(u.Sub(x, y), u.ShiftRight(u.compute(cmhi, y, x), 32))
}
