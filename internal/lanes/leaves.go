package lanes

import "github.com/ntt/ntt/internal/words"

// leavesAtOnce is how many leaves are multiplied together: one call's worth, but enough
// to fill vectors with one coefficient of each.
func (p *Plan[T]) leavesAtOnce() int {
	return min(p.Len/p.Leaf, max(words.PerCall/p.Leaf, p.modulus.vector.Step))
}

func (p *Plan[T]) Mul(z, x, y []T) {
	if p.Leaf == 1 {
		p.modulus.Mul(z, x, y)
		return
	}
	p.mulLeaves(z, x, y, false)
}

func (p *Plan[T]) MulAdd(z, x, y []T) {
	if p.Leaf == 1 {
		p.modulus.MulAdd(z, x, y)
		return
	}
	p.mulLeaves(z, x, y, true)
}

// mulLeaves goes a batch at a time. The roots of each are a multiple of the first one's.
func (p *Plan[T]) mulLeaves(z, x, y []T, add bool) {
	m, batch := p.modulus, len(p.leafRoots)/2
	size := batch * p.Leaf
	p.mulBatch(z[:size], x[:size], y[:size], p.leafRoots, add)
	if size == p.Len {
		return
	}
	roots, buffer := borrow[T](2 * batch)
	defer buffer.Release()
	for at := size; at < p.Len; at += size {
		m.mulTwiddles(roots, 0, p.leafRoots, 0, batch, m.stepped(m.Scalar.One, p.forward.steps, at>>words.Log2(p.Leaf)))
		p.mulBatch(z[at:][:size], x[at:][:size], y[at:][:size], roots, add)
	}
}

func (p *Plan[T]) mulBatch(z, x, y, roots []T, add bool) {
	switch m := p.modulus; {
	case p.Leaf > 2:
		m.mulByRows(z, x, y, roots[:len(roots)/2], p.Leaf, add)
	case add:
		m.kernelsFor(len(z)).MulAddPairs(z, x, y, roots, &m.constants)
	default:
		m.kernelsFor(len(z)).MulPairs(z, x, y, roots, &m.constants)
	}
}

// mulByRows multiplies leaves of d coefficients by the schoolbook method, on rows that
// hold one coefficient of every leaf.
func (m *Modulus[T]) mulByRows(z, x, y, roots []T, d int, add bool) {
	n, leaves := len(z), len(roots)
	room, buffer := borrow[T](4 * n)
	defer wipe(buffer)
	// The rows of y follow those of y times the roots, which stand for negative degrees.
	zRows, xRows, yRows := room[:n], room[n:2*n], room[2*n:]
	row := func(rows []T, i int) []T { return rows[i*leaves:][:leaves] }
	transpose(xRows, x, leaves, d)
	transpose(yRows[n:], y, leaves, d)
	if add {
		transpose(zRows, z, leaves, d)
	} else {
		words.Clear(zRows)
	}
	for k := 1; k < d; k++ {
		m.Mul(row(yRows, k), row(yRows, d+k), roots)
	}
	for k := range d {
		for i := range d {
			m.MulAdd(row(zRows, k), row(xRows, i), row(yRows, d+k-i))
		}
	}
	transpose(z, zRows, d, leaves)
}

// transpose takes a matrix of so many rows and columns.
func transpose[T Word](dst, src []T, rows, columns int) {
	for i := range rows {
		for j, word := range src[i*columns:][:columns] {
			dst[j*rows+i] = word
		}
	}
}
