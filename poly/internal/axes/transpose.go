package axes

// rotate brings the last axes, of the given volume, to the front. If anything moves, the
// result is what was the spare array, and a becomes that.
func (c *run) rotate(a []uint64, moved int) []uint64 {
	if moved == 1 || moved == len(a) {
		return a
	}
	transpose(c.spare, a, len(a)/moved, moved)
	a, c.spare = c.spare, a
	return a
}

// transpose takes eight rows of x at a time, so that it writes whole cache lines.
func transpose(z, x []uint64, rows, columns int) {
	i := 0
	for ; i+8 <= rows; i += 8 {
		row := func(k int) []uint64 { return x[(i+k)*columns:][:columns] }
		r0, r1, r2, r3, r4, r5, r6, r7 := row(0), row(1), row(2), row(3), row(4), row(5), row(6), row(7)
		for j, at := 0, i; j < len(r0); j, at = j+1, at+rows {
			t := z[at : at+8 : at+8]
			t[0], t[1], t[2], t[3] = r0[j], r1[j], r2[j], r3[j]
			t[4], t[5], t[6], t[7] = r4[j], r5[j], r6[j], r7[j]
		}
	}
	for ; i < rows; i++ {
		for j, c := range x[i*columns:][:columns] {
			z[j*rows+i] = c
		}
	}
}
