package ntt

// generic61Kernels are the pure-Go kernels of plans for primes below 2^61. The
// spare bit lets values grow to 8p before they are reduced.
var generic61Kernels = &kernels{
	arithmetic: scalarMontgomery61,
	ranges:     ranges{forward: 8, inverse: 2},
	lanes:      1, step: 1, tail: 4, grain: 4,

	forward2: forward2Generic61, forward4: forward4Generic61,
	forwardFirst: forwardFirstGeneric61, forwardLast: forwardLastGeneric61,
	inverse2: inverse2Generic, inverse4: inverse4Generic61,
	inverseFirst: inverseFirstGeneric, inverseLast: inverseLastGeneric,
}

// toMiddle moves x < 8p into [2p, 6p), from where two layers cannot take it out
// of that range.
func toMiddle(x, twiceP uint64) uint64 {
	x -= twiceP
	return x + 2*twiceP&uint64(int64(x-twiceP)>>63)
}

func plusAndMinus(x, t uint64) (uint64, uint64) { return x + t, x - t }

func forward2Generic61(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for b, form := range w[node:][:blocks] {
		w := m.factor(form)
		x, y := rows2(a[2*b*stride:], stride, count)
		for i := range x {
			x[i], y[i] = plusAndMinus(toMiddle(x[i], twiceP), m.signed(y[i], w))
		}
	}
}

func forward4Generic61(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.factor(form), m.factor(w[2*(node+b)]), m.factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x1, x3 := plusAndMinus(toMiddle(r1[i], twiceP), m.signed(r3[i], w1))
			x0, x2 := plusAndMinus(toMiddle(r0[i], twiceP), m.signed(r2[i], w1))
			r0[i], r1[i] = plusAndMinus(x0, m.signed(x1, w2))
			r2[i], r3[i] = plusAndMinus(x2, m.signed(x3, w3))
		}
	}
}

// forwardFirstGeneric61 starts from residues, and so needs no reduction.
func forwardFirstGeneric61(dst, src []uint64, dstStride, srcStride, count int, w []uint64, node int, c *constants) {
	copyRows4(dst, src, dstStride, srcStride, count)
	m, twiceP := c.scalar(), c.twiceP
	w1, w2, w3 := m.factor(w[node]), m.factor(w[2*node]), m.factor(w[2*node+1])
	r0, r1, r2, r3 := rows4(dst, dstStride, count)
	for i := range r0 {
		x1, x3 := plusAndMinus(r1[i]+twiceP, m.signed(r3[i], w1))
		x0, x2 := plusAndMinus(r0[i]+twiceP, m.signed(r2[i], w1))
		r0[i], r1[i] = plusAndMinus(x0, m.signed(x1, w2))
		r2[i], r3[i] = plusAndMinus(x2, m.signed(x3, w3))
	}
}

// forwardLastGeneric61 reduces the one value that is never multiplied at the
// start, and adds only full residues to it.
func forwardLastGeneric61(a, _, w []uint64, node int, c *constants) {
	m, twiceP := c.scalar(), c.twiceP
	for i, w1 := range w[node:][:len(a)/4] {
		x, children := (*[4]uint64)(a[4*i:]), (*[2]uint64)(w[2*(node+i):])
		x1, x3 := plusAndMinus(toMiddle(x[1], twiceP), m.signed(x[3], m.factor(w1)))
		x0, x2 := below(below(below(x[0], 2*twiceP), twiceP), m.p), m.mul(x[2], w1)
		x0, x2 = below(x0+x2, m.p), nonNegative(x0-x2, m.p)
		x1, x3 = m.mul(x1, children[0]), m.mul(x3, children[1])
		x[0], x[1] = below(x0+x1, m.p), nonNegative(x0-x1, m.p)
		x[2], x[3] = below(x2+x3, m.p), nonNegative(x2-x3, m.p)
	}
}

func inverse4Generic61(a []uint64, stride, count, blocks int, w []uint64, node int, c *constants) {
	m, twiceP, fourP := c.scalar(), c.twiceP, c.fourP
	for b, form := range w[node:][:blocks] {
		w1, w2, w3 := m.factor(form), m.factor(w[2*(node+b)]), m.factor(w[2*(node+b)+1])
		r0, r1, r2, r3 := rows4(a[4*b*stride:], stride, count)
		for i := range r0 {
			x0, x1 := plusAndMinus(r0[i], r1[i])
			x2, x3 := plusAndMinus(r2[i], r3[i])
			x0, x2 = sumAndGap(x0, x2, fourP)
			r0[i], r2[i] = below(x0, twiceP), m.lazy(x2, w1)
			x1, x3 = m.signed(x1+twiceP, w2), m.signed(x3+twiceP, w3)
			r1[i], r3[i] = nonNegative(x1+x3, twiceP), m.lazy(x1-x3+twiceP, w1)
		}
	}
}
