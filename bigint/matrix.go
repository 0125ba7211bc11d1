package bigint

import (
	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/lehmer"
	"github.com/ntt/ntt/internal/words"
)

// A matrix undoes steps of Euclid's algorithm: the old pair is its product with the
// new one, as a column. Its determinant is 1, and no entry shrinks as it takes on steps.
type matrix struct {
	n       int // the length of the longest entry
	storage [2][2][]uint64
}

// matrixLimbs returns the room for a matrix whose entries have up to n limbs.
func matrixLimbs(n int) int { return 4 * (n + 2) }

// newMatrix returns the identity, in the given room.
func newMatrix(room []uint64) matrix {
	n := len(room) / 4
	m := matrix{storage: [2][2][]uint64{{room[:n:n], room[n : 2*n : 2*n]}, {room[2*n : 3*n : 3*n], room[3*n:]}}}
	m.setIdentity()
	return m
}

func (m *matrix) setIdentity() {
	m.n = 1
	m.storage[0][0][0], m.storage[0][1][0], m.storage[1][0][0], m.storage[1][1][0] = 1, 0, 0, 1
}

// clone returns a copy that has no room to grow.
func (m *matrix) clone() matrix {
	c := newMatrix(make([]uint64, 4*m.n))
	for i, row := range m.storage {
		copy(c.storage[i][0], row[0])
		copy(c.storage[i][1], row[1])
	}
	c.n = m.n
	return c
}

func (m *matrix) isIdentity() bool { return m.n == 1 && m.storage[0][1][0]|m.storage[1][0][0] == 0 }

// at returns an entry, without leading zeros.
func (m *matrix) at(i, j int) []uint64 { return words.Trim(m.storage[i][j][:m.n]) }

// entries returns the first n limbs of each.
func (m *matrix) entries(n int) [2]row {
	e := &m.storage
	return [2]row{{e[0][0][:n], e[0][1][:n]}, {e[1][0][:n], e[1][1][:n]}}
}

// smallerColumn returns the column that the last step did not add to.
func (m *matrix) smallerColumn() int {
	for _, row := range m.storage {
		if compare(row[0][:m.n], row[1][:m.n]) < 0 {
			return 0
		}
	}
	return 1
}

// setLen sets m.n, given that the entries are padded to n limbs.
func (m *matrix) setLen(n int) {
	e := &m.storage
	for e[0][0][n-1]|e[0][1][n-1]|e[1][0][n-1]|e[1][1][n-1] == 0 {
		n--
	}
	m.n = n
}

// extend multiplies m, unless it is nil, by steps whose columns sum to less than B.
func (m *matrix) extend(steps *lehmer.Matrix) {
	if m == nil {
		return
	}
	for i := range m.storage {
		u, v := m.storage[i][0], m.storage[i][1]
		u[m.n], v[m.n] = mixer.Extend(u[:m.n], v[:m.n], steps)
	}
	m.setLen(m.n + 1)
}

// addMultiple records in m, unless it is nil, that the number on one side has lost q
// times the other.
func (m *matrix) addMultiple(side int, q []uint64) {
	if m == nil {
		return
	}
	var w workspace
	defer w.release()
	n := min(m.n+len(q)+1, len(m.storage[0][0]))
	product := w.limbs(m.n + len(q))
	for i, row := range m.storage {
		clear(row[0][m.n:n])
		clear(row[1][m.n:n])
		addInto(row[1-side][:n], words.Trim(mulLimbs(product, m.at(i, side), q)))
	}
	m.setLen(n)
}

// mul sets m = m*other.
func (m *matrix) mul(other *matrix) {
	length := m.n + other.n + 1
	n := min(length, len(m.storage[0][0]))
	z, x, y := m.entries(n), m.entries(m.n), other.entries(other.n)
	if mulRows(z[:], x[:], &y, false) {
		m.setLen(n)
		return
	}
	var w workspace
	defer w.release()
	room := w.limbs(3 * length)
	sums, spare := pair{room[:length], room[length : 2*length]}, room[2*length:]
	for i, row := range m.storage {
		for j, sum := range sums {
			sumOfProducts(sum, spare, m.at(i, 0), other.at(0, j), m.at(i, 1), other.at(1, j))
		}
		copy(row[0], sums[0][:n])
		copy(row[1], sums[1][:n])
	}
	m.setLen(n)
}

// sumOfProducts sets z = a*b + c*d. z has a limb to spare for either product, and
// spare has room for the second.
func sumOfProducts(z, spare, a, b, c, d []uint64) {
	clear(z[len(mulLimbs(z, a, b)):])
	addInto(z, mulLimbs(spare, c, d))
}

// reduce takes p through the steps of m. The top limbs cancel, so it works modulo B^n
// or B^n ± 1, for an n that the results are known to fit.
func (m *matrix) reduce(p *pair) {
	if m.isIdentity() {
		return
	}
	column := func(j int) int { return max(len(m.at(0, j)), len(m.at(1, j))) }
	n := p.len() + 1 - min(column(0), column(1))
	e := m.entries(m.n)
	if mulRows([]row{{p[0][:n], p[1][:n]}}, []row{*p}, &[2]row{{e[1][1], e[1][0]}, {e[0][1], e[0][0]}}, true) {
		p.cut(n)
		return
	}
	var w workspace
	defer w.release()
	length, wrap := n+m.n, 0
	if wrapPays(n, length) && wrapPays(ntt.WrapLen(n+1), length) && ntt.WrapLen(n+1) < p.len() {
		wrap = ntt.WrapLen(n + 1)
		length = wrap
	}
	room := w.limbs(3 * length)
	spare := room[2*length:]
	// times sets z to an entry times a number.
	times := func(z []uint64, i, j, side int) {
		if wrap == 0 {
			mulLimbs(z, p[side][:n], m.at(i, j))
		} else {
			ntt.MulWrap(z, p[side][:wrap], m.at(i, j))
		}
	}
	if wrap != 0 {
		addWrapped(p[0][:wrap], p[0][wrap:])
		addWrapped(p[1][:wrap], p[1][wrap:])
	}
	results := pair{room[:length], room[length : 2*length]}
	for side, z := range results {
		times(z, 1-side, 1-side, side)
		times(spare, side, 1-side, 1-side)
		if wrap == 0 {
			subFrom(z[:n], spare[:n])
		} else {
			decrement(z, kernels.Sub(z, z, spare))
		}
	}
	copy(p[0], results[0][:n])
	copy(p[1], results[1][:n])
	p.cut(n)
}
