package classic

// A fermat is the ring of integers modulo 2^n + 1. Its residues lie in
// [0, 2^n]. As 2^n = -1, the number 2 is a root of unity of order 2n, and
// multiplying by a power of it is a shift.
type fermat struct {
	n       int
	modulus nat
}

func newFermat(n int) fermat {
	one := nat{1}
	return fermat{n, one.shift(n).add(one)}
}

func (r fermat) add(x, y nat) nat {
	z := x.add(y)
	if z.compare(r.modulus) >= 0 {
		return z.sub(r.modulus)
	}
	return z
}

func (r fermat) sub(x, y nat) nat {
	if x.compare(y) < 0 {
		x = x.add(r.modulus)
	}
	return x.sub(y)
}

// reduce returns the residue of x <= 2^(2n): its low n bits less the rest.
func (r fermat) reduce(x nat) nat {
	if x.bitLen() > 2*r.n {
		return nat{1} // x is 2^(2n), the square of -1
	}
	return r.sub(x.piece(0, r.n), x.piece(1, r.n))
}

// shift returns x * 2^s, for any s, negative too.
func (r fermat) shift(x nat, s int) nat {
	s = (s%(2*r.n) + 2*r.n) % (2 * r.n)
	if s >= r.n {
		x, s = r.sub(nil, x), s-r.n
	}
	return r.reduce(x.shift(s))
}
