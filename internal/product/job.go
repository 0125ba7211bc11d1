package product

import (
	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/transform"
	"github.com/ntt/ntt/internal/words"
)

// A job is one multiplication by transforms: for each prime, pack both operands,
// transform, multiply and transform back; then recover the coefficients. array.go
// and matrix.go have the two ways to lay it out.
type job struct {
	layout
	z, x, y []uint64
	result  result
	// reducer takes the coefficients of a polynomial modulo its q.
	reducer crt.Reducer
	// values is y's transform for every prime, if it was made beforehand.
	values []uint64
	// terms, unless nil, takes the place of x. It has the transforms of two operands, and so
	// has values. The job adds their two products, and spoils terms.
	terms []uint64

	// The rest is scratch: the transforms of x and y, a spill for each segment,
	// and a workspace for each worker.
	xs, ys, spills, workspaces []uint64
}

// A result is what a job leaves in z.
type result int

const (
	integer        result = iota // x*y
	wrappedInteger               // x*y modulo 2^(64*len(z)) - 1
	polynomial                   // the coefficients of x*y, reduced
	transformed                  // the values of x, for another job
)

// A workspace is one worker's own scratch.
type workspace struct {
	crt.Workspace
	twiddles []uint64 // of a leaf
	strips   []uint64 // of a matrix, one for each prime
}

func (l *layout) workspaceWords() int {
	n := l.localWords() + crt.WorkspaceWords
	if l.isMatrix() {
		n += l.Primes * l.stripPitch()
	}
	return n
}

func (j *job) workspace(worker int) workspace {
	size := j.workspaceWords()
	arena := j.workspaces[worker*size:][:size]
	w := workspace{twiddles: words.Take(&arena, j.localWords())}
	w.Workspace = crt.TakeWorkspace(&arena)
	w.strips = arena
	return w
}

// work returns what is done to each block.
func (j *job) work() transform.Work {
	switch {
	case j.result == transformed:
		return transform.Transform
	case j.terms != nil:
		return transform.Sum(j.valueWords())
	case j.values != nil || words.Same(j.x, j.y):
		return transform.MultiplyByValues
	}
	return transform.Multiply
}

// packsY reports whether y has yet to be transformed.
func (j *job) packsY() bool { return j.work() == transform.Multiply }

// batch returns for how many primes y is transformed at a time. For a matrix it
// divides their number.
func (j *job) batch() int {
	switch {
	case !j.isMatrix():
		return j.workers
	case !j.packsY() || j.primeWords() <= j.batchWords/j.Primes:
		return j.Primes
	}
	return max(j.Primes/3, 1)
}

func (j *job) segments() int { return words.CeilDiv(j.length, j.segment()) }

// transform fills values with the transforms of y.
func (l *layout) transform(values, y []uint64) {
	j := job{layout: *l, z: values, x: y, result: transformed}
	j.run()
}

func (j *job) run() {
	j.reserveTwiddles()
	var xWords, yWords int
	if j.result != transformed && j.terms == nil {
		xWords = j.valueWords()
	}
	if j.packsY() {
		yWords = j.batch() * j.primeWords()
	}
	spillRoom := scratch.RoundUp(j.segments() * crt.SpillWords)
	buffer := scratch.Get(xWords + yWords + spillRoom + j.workers*j.workspaceWords())
	defer buffer.Release()
	arena := buffer.Words
	j.xs, j.ys, j.spills = words.Take(&arena, xWords), words.Take(&arena, yWords), words.Take(&arena, spillRoom)
	j.workspaces = arena
	if j.result == transformed {
		j.xs = j.z
	} else if j.terms != nil {
		j.xs = j.terms
	}
	var room [maxPhases]phase
	j.runPhases(j.phases(room[:0]))
	if j.result == integer || j.result == wrappedInteger {
		j.addLastSpills()
	}
}

// operands returns where the two transforms modulo prime i lie, if y has yet to
// be transformed in the given slot of its scratch.
func (j *job) operands(i, slot int) (x, y []uint64) {
	n := j.primeWords()
	x = j.xs[i*n:][:n]
	switch {
	case j.packsY():
		return x, j.ys[slot*n:][:n]
	case j.values != nil:
		return x, j.values[i*n:][:n]
	}
	return x, x
}

// emit writes to z the segment of count coefficients from the given one on.
// A segment past the end of z is zero, and its spill is never added to z.
func (j *job) emit(residues crt.Rows, first, count int, w *workspace) {
	if first*j.Width >= len(j.z) {
		return
	}
	z := j.z[first*j.Width:]
	// The residues that follow in xs are the next to be fetched, by an array or a strip.
	next := first + count
	if j.isMatrix() {
		next += first / j.row * (j.pitch() - j.row)
	}
	j.Recover(&w.Workspace, residues, crt.Rows{Words: j.xs[next:], Stride: j.primeWords()}, count, j.Primes, j.size/j.kernels.Degree)
	if j.result == polynomial {
		j.Reduce(z[:min(count, len(z))], &w.Workspace, &j.reducer)
	} else {
		j.Carry(z, j.spills[first/j.segment()*crt.SpillWords:], &w.Workspace, count, j.Packing)
	}
}

// addLastSpills adds those at the end of each row of a matrix, or else all.
func (j *job) addLastSpills() {
	run := max(j.row, j.segment())
	covered := j.z[:min(j.length*j.Width, len(j.z))]
	stride, runs := run/j.segment()*crt.SpillWords, words.CeilDiv(j.length, run)
	j.AddSpills(covered, run*j.Width, j.spills[stride-crt.SpillWords:], stride, runs)
	last := j.spills[runs*stride-crt.SpillWords:][:crt.SpillWords]
	if j.result == wrappedInteger {
		j.limbs.AddWrapped(j.z, last)
	} else {
		copy(j.z[len(covered):], last)
	}
}
