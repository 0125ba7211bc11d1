package transform

import "github.com/ntt/ntt/internal/arith"

// The plain transform reduces fully after every step. So it needs no spare bits
// and serves primes up to 2^64, and it has no smallest size.

func splitPlain(a, table []uint64, node int, m arith.Montgomery) {
	half := len(a) / 2
	if half == 0 {
		return
	}
	x, y, w := a[:half], a[half:][:half], table[node]
	for i := range x {
		t := m.Mul(y[i], w)
		x[i], y[i] = arith.AddMod(x[i], t, m.P), arith.SubMod(x[i], t, m.P)
	}
	if half > 1 {
		splitPlain(x, table, 2*node, m)
		splitPlain(y, table, 2*node+1, m)
	}
}

func joinPlain(a, table []uint64, node int, m arith.Montgomery) {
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
		x[i], y[i] = arith.AddMod(x[i], y[i], m.P), m.Mul(arith.SubMod(x[i], y[i], m.P), w)
	}
}
