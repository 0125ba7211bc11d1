package product

import (
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/transform"
)

// This file has the tasks of a job that is laid out as a matrix.

// loadStrips loads x for all primes in the first phase, which reads its limbs
// from memory only once.
func (j *job) loadStrips(ph phase, column int, w *workspace) {
	for i := 0; ph.first == 0 && i < j.Primes; i++ {
		x, _ := j.operands(i, 0)
		j.loadStrip(i, x, j.x, column, w)
	}
	for i := ph.first; j.packsY() && i < ph.end; i++ {
		_, y := j.operands(i, i-ph.first)
		j.loadStrip(i, y, j.y, column, w)
	}
}

// stripOf returns the strip of a matrix that starts at a column, worked on in room.
func (l *layout) stripOf(matrix []uint64, column int, room []uint64) transform.Strip {
	return transform.Strip{Words: room[:l.stripSize()], Matrix: matrix[column:], Width: l.strip, Rows: l.rows(), Pitch: l.pitch()}
}

// loadStrip packs one strip, and runs its upper layers.
func (j *job) loadStrip(prime int, matrix, limbs []uint64, column int, w *workspace) {
	strip, used := j.stripOf(matrix, column, w.strips), 0
	for at := column * j.Width; at < len(limbs); at += j.row * j.Width {
		used = j.Pack(&w.Workspace, strip.Words, used, limbs[at:min(at+j.strip*j.Width, len(limbs))], prime, j.Width, j.row)
	}
	j.transforms[prime].Down(&strip, used)
}

// multiplyRow runs the lower layers of a row, down and back up.
func (j *job) multiplyRow(prime, row int, w *workspace) {
	x, y := j.operands(prime, prime%j.batch())
	at := row * j.pitch()
	j.transforms[prime].Row(j.work(), x[at:][:j.row], y[at:][:j.row], row, j.pitch(), w.twiddles)
}

// emitStrip undoes the upper layers of a strip, and recovers its coefficients.
func (j *job) emitStrip(column int, w *workspace) {
	for i, t := range j.transforms[:j.Primes] {
		matrix, _ := j.operands(i, 0)
		strip := j.stripOf(matrix, column, w.strips[i*j.stripPitch():])
		t.Up(&strip)
	}
	for row := range j.rows() {
		j.emit(crt.Rows{Words: w.strips[row*j.strip:], Stride: j.stripPitch()}, row*j.row+column, j.strip, w)
	}
}

// carryRow adds the spills within a row.
func (j *job) carryRow(row int) {
	limbs, segments := j.row*j.Width, j.row/j.strip
	z := j.z[min(row*limbs, len(j.z)):]
	j.AddSpills(z[:min(limbs, len(z))], j.strip*j.Width, j.spills[row*segments*crt.SpillWords:], crt.SpillWords, segments)
}
