package fft

import "github.com/ntt/ntt/internal/scratch"

// A Row is two integers, of at least one limb each.
type Row = [2][]uint64

// MulRows multiplies one or two rows by a matrix, and transforms each integer once. It sets
//
//	z[i][j] = x[i][j]*y[j][j] + x[i][1-j]*y[1-j][j],
//
// or the difference if subtract is set, modulo 2^(64*p.Limbs) + 1 and cut to its length.
// Those of x have up to twice the plan's limbs, and the others up to as many. z may overlap
// the operands. If the bound does not admit them it reports false, and leaves z alone.
func (ps *Plans) MulRows(p *Plan, z, x []Row, y *[2]Row, subtract bool) bool {
	p.build.Do(p.buildTables)
	rows, pitch, sumWords := 2*len(x), p.Words()+gap/2, scratch.RoundUp(p.Limbs+2)
	buffer := scratch.Get((rows+4)*pitch + 2*sumWords + 2*spareWords)
	defer buffer.Release()
	rest := buffer.Words[(rows+4)*pitch:]
	even, odd := rest[:sumWords], rest[sumWords:][:sumWords]
	w := walk{Plan: p, down: rows + 4, up: rows, factor: &plus, spare: rest[2*sumWords:]}
	if subtract {
		w.factor = &minus
	}

	var operands [len(w.arrays)]Operand
	for i := range w.down {
		if w.arrays[i] = buffer.Words[i*pitch:][:p.Words()]; i < rows {
			operands[i] = p.fold(w.arrays[i], x[i/2][i%2]) // load copies it first
		} else {
			operands[i].Limbs = y[(i-rows)/2][i%2]
		}
	}
	worst := func(x []uint64) float64 { return WorstNorm(len(x)) }
	if !p.admitsRows(operands[:w.down], worst) && !p.admitsRows(operands[:w.down], ps.Norm) {
		return false
	}
	for i, operand := range operands[:w.down] {
		p.load(w.arrays[i], operand, odd)
	}
	w.run(1, 0, p.Words())
	for i, a := range w.arrays[:rows] {
		result := w.arrays[rows][:p.Limbs]
		p.store(result, a, even, odd)
		copy(z[i/2][i%2], result)
	}
	return true
}

// admitsRows takes the rows' integers and then the matrix's.
func (p *Plan) admitsRows(operands []Operand, norm func([]uint64) float64) bool {
	var norms [8]float64
	for i, operand := range operands {
		norms[i] = norm(operand.Limbs)
	}
	rows := len(operands) - 4
	for i := range rows {
		x, y := norms[i&^1:], norms[rows+i%2:]
		if !p.AdmitsSum(x[0]*y[0], x[1]*y[2]) {
			return false
		}
	}
	return true
}

// The factors of multiplyAdd.
var none, plus, minus float64 = 0, 1, -1

// spareWords is how much of each array is multiplied at a time, in the nearest cache.
const spareWords = 512

// multiplyRows multiplies the n words from at on.
func (w *walk) multiplyRows(at, n int) {
	for end := at + n; at < end; at += spareWords {
		n, twiddles := min(spareWords, end-at), w.leaves[at/(2*planes):]
		part := func(i int) []uint64 { return w.arrays[i][at:][:n] }
		y00, y01, y10, y11 := part(w.up), part(w.up+1), part(w.up+2), part(w.up+3)
		cross0, cross1 := w.spare[:n], w.spare[spareWords:][:n]
		for i := 0; i < w.up; i += 2 {
			x0, x1 := part(i), part(i+1)
			w.multiplyAdd(cross0, x1, y10, x1, twiddles, &none)
			w.multiplyAdd(cross1, x0, y01, x0, twiddles, &none)
			w.multiplyAdd(x0, x0, y00, cross0, twiddles, w.factor)
			w.multiplyAdd(x1, x1, y11, cross1, twiddles, w.factor)
		}
	}
}
