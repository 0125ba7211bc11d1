package product

import "github.com/ntt/ntt/internal/crt"

// This file has the tasks of a job that is laid out as one array for each prime.

// multiplyArray does all the work modulo one prime.
func (j *job) multiplyArray(prime, worker int, w *workspace) {
	t := j.transforms[prime]
	x, y := j.operands(prime, worker)
	if j.terms == nil {
		t.Split(x[:j.size], j.Pack(&w.Workspace, x[:j.size], 0, j.x, prime, j.Width, 0), j.length)
	}
	if j.packsY() {
		t.Split(y[:j.size], j.Pack(&w.Workspace, y[:j.size], 0, j.y, prime, j.Width, 0), j.length)
	}
	t.Blocks(j.work(), x, y, j.length, j.size, w.twiddles)
	if j.result != transformed {
		t.Join(x[:j.size], j.length)
	}
}

// emitSegment recovers the coefficients of one segment.
func (j *job) emitSegment(segment int, w *workspace) {
	at := segment * crt.MaxSegment
	j.emit(crt.Rows{Words: j.xs[at:], Stride: j.primeWords()}, at, min(crt.MaxSegment, j.length-at), w)
}
