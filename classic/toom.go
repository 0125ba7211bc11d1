package classic

// toomLimbs is the length below which Karatsuba is faster.
const toomLimbs = 300

// MulToom3 sets z = x*y with five products of a third of the length in place of
// nine. Cut in three, x and y are quadratic polynomials in a power of two.
// Their product has five coefficients, so five of its values determine it.
// The points here are 0, 1, 2, 3 and infinity, which need no negative number.
func MulToom3(z, x, y []uint64) error { return multiply(z, x, y, toom3) }

func toom3(x, y nat) nat {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) < toomLimbs {
		return karatsuba(x, y)
	}
	if len(x) > 2*len(y) { // Thirds of x would leave y nearly whole.
		width := 64 * ((len(x) + 1) / 2)
		return join(width, toom3(x.piece(0, width), y), toom3(x.piece(1, width), y))
	}
	width := 64 * ((len(x) + 2) / 3)
	x0, x1, x2 := x.piece(0, width), x.piece(1, width), x.piece(2, width)
	y0, y1, y2 := y.piece(0, width), y.piece(1, width), y.piece(2, width)

	// The values at 0 and infinity are the outer coefficients. Without them,
	// the value at t gives that of the quadratic z1 + z2*t + z3*t^2.
	z0, z4 := toom3(x0, y0), toom3(x2, y2)
	inner := func(t uint64) nat {
		value := toom3(quadratic(x0, x1, x2, t), quadratic(y0, y1, y2, t))
		return value.sub(z0).sub(z4.mulWord(t * t * t * t)).divWord(t)
	}
	v1, v2, v3 := inner(1), inner(2), inner(3)

	d1 := v2.sub(v1) // z2 + 3*z3
	d2 := v3.sub(v2) // z2 + 5*z3
	z3 := d2.sub(d1).divWord(2)
	z2 := d1.sub(z3.mulWord(3))
	z1 := v1.sub(z2).sub(z3)
	return join(width, z0, z1, z2, z3, z4)
}

// quadratic returns c0 + c1*t + c2*t^2.
func quadratic(c0, c1, c2 nat, t uint64) nat {
	return c2.mulWord(t).add(c1).mulWord(t).add(c0)
}
