package ntt

// The plain transform reduces fully after every step. So it needs no spare bits
// and serves primes up to 2^64, and it has no smallest size.

// plainKernels is a table without kernels, which only says how twiddles are stored.
var plainKernels = &kernels{arithmetic: scalarMontgomery}

func (p *Plan) forwardPlain(dst, src []uint64) {
	if !sameLimbs(dst, src) {
		copyWords(dst, src)
	}
	splitPlain(dst, p.field.forward.entries(), p.node, p.field.modulus)
}

func splitPlain(a, table []uint64, node int, m montgomery) {
	half := len(a) / 2
	if half == 0 {
		return
	}
	x, y, w := a[:half], a[half:][:half], table[node]
	for i := range x {
		t := m.mul(y[i], w)
		x[i], y[i] = addMod(x[i], t, m.p), subMod(x[i], t, m.p)
	}
	if half > 1 {
		splitPlain(x, table, 2*node, m)
		splitPlain(y, table, 2*node+1, m)
	}
}

func (p *Plan) inversePlain(dst, src []uint64) {
	m := p.modulus
	m.unary(m.vector.scale, m.scalar.scale, dst, src, p.inverseN)
	joinPlain(dst, p.field.inverse.entries(), p.node, m.montgomery)
}

func joinPlain(a, table []uint64, node int, m montgomery) {
	half := len(a) / 2
	if half == 0 {
		return
	}
	x, y, w := a[:half], a[half:][:half], table[node]
	if half > 1 {
		joinPlain(x, table, 2*node, m)
		joinPlain(y, table, 2*node+1, m)
	}
	for i := range x {
		x[i], y[i] = addMod(x[i], y[i], m.p), m.mul(subMod(x[i], y[i], m.p), w)
	}
}
