package ntt

import "github.com/ntt/ntt/internal/scratch"

// A product is one multiplication by transforms: for each prime, pack both
// operands, transform, multiply and transform back; then recover the
// coefficients. array.go and matrix.go have the two ways to lay it out.
type product struct {
	layout
	z, x, y []uint64
	goal    goal
	// ring reduces the coefficients of a polynomial product.
	ring ring
	// spectrum is y's transform for every prime, if it was made beforehand.
	spectrum []uint64

	// The rest is scratch: the transforms of x and y, a spill for each segment,
	// and a workspace for each worker.
	xs, ys, spills, workspaces []uint64
}

// A goal is what a product leaves in z.
type goal int

const (
	integerGoal    goal = iota // x*y
	wrappedGoal                // x*y modulo 2^(64*len(z)) - 1
	polynomialGoal             // the coefficients of x*y, reduced by ring
	spectrumGoal               // the transforms of x, for use as another product's spectrum
)

// A workspace is one worker's own scratch.
type workspace struct {
	twiddles  []uint64 // of a leaf
	digits    []uint64
	even, odd []uint64 // for spread, and at other times free for any short use
	strips    []uint64 // of a matrix, one for each prime
}

// stripPitch returns the distance between the primes' strips.
func (l *layout) stripPitch() int { return l.stripWords() + minStrip }

func (l *layout) workspaceWords() int {
	words := 2*tuning.leafWords + digitWords + 2*sumWords
	if l.isMatrix() {
		words += l.primes * l.stripPitch()
	}
	return words
}

func (p *product) workspace(worker int) workspace {
	size := p.workspaceWords()
	arena := p.workspaces[worker*size:][:size]
	w := workspace{
		twiddles: take(&arena, 2*tuning.leafWords),
		digits:   take(&arena, digitWords),
		even:     take(&arena, sumWords),
		odd:      take(&arena, sumWords),
	}
	w.strips = arena
	return w
}

// packsY reports whether y has yet to be transformed.
func (p *product) packsY() bool {
	return p.goal != spectrumGoal && p.spectrum == nil && !sameLimbs(p.x, p.y)
}

// batch returns for how many primes y is transformed at a time. For a matrix it
// divides their number.
func (p *product) batch() int {
	switch {
	case !p.isMatrix():
		return p.workers
	case !p.packsY() || p.fieldWords() <= tuning.batchWords/p.primes:
		return p.primes
	}
	return max(p.primes/3, 1)
}

func (p *product) segments() int { return ceilDiv(p.length, p.segment()) }

func (p product) run() {
	p.reserveTwiddles()
	var xWords, yWords int
	if p.goal != spectrumGoal {
		xWords = p.primes * p.fieldWords()
	}
	if p.packsY() {
		yWords = p.batch() * p.fieldWords()
	}
	spillRoom := scratch.RoundUp(p.segments() * spillWords)
	buffer := scratch.Get(xWords + yWords + spillRoom + p.workers*p.workspaceWords())
	arena := buffer.Words
	p.xs, p.ys, p.spills = take(&arena, xWords), take(&arena, yWords), take(&arena, spillRoom)
	p.workspaces = arena
	if p.goal == spectrumGoal {
		p.xs = p.z
	}
	var room [maxStages]stage
	p.runStages(p.stages(room[:0]))
	if p.goal != spectrumGoal {
		p.finish()
	}
	buffer.Release()
}

// operands returns where the two transforms modulo prime i lie, if y has yet to
// be transformed in the given slot of its scratch.
func (p *product) operands(i, slot int) (x, y []uint64) {
	words := p.fieldWords()
	x = p.xs[i*words:][:words]
	switch {
	case p.packsY():
		return x, p.ys[slot*words:][:words]
	case p.spectrum != nil:
		return x, p.spectrum[i*words:][:words]
	}
	return x, x
}

// sweep returns the walk that takes whole blocks to the bottom of the tree and back.
func (p *product) sweep(f *field, w *workspace) sweep {
	s := sweep{field: f, floor: f.tail, down: true, downY: p.packsY(), last: f.spectrum, local: w.twiddles}
	if p.goal != spectrumGoal {
		s.up, s.first = true, f.multiply
	}
	return s
}

// load packs all the limbs into dst, and returns how many coefficients it
// wrote, a multiple of minStrip.
func (p *product) load(f *field, dst, limbs []uint64, w *workspace) int {
	unit, used := minStrip*p.width, 0
	for len(limbs) >= unit {
		n := min(len(limbs)&-unit, callWords)
		p.packLimbs(f, dst[used:], limbs[:n])
		limbs, used = limbs[n:], used+n>>(p.width-1)
	}
	if len(limbs) > 0 {
		padded := w.even[:unit]
		clear(padded[copy(padded, limbs):])
		p.packLimbs(f, dst[used:], padded)
		used += minStrip
	}
	return used
}

// packLimbs is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (p *product) packLimbs(f *field, dst, limbs []uint64) {
	f.pack[p.width](dst[:len(limbs)>>(p.width-1)], limbs, p.row*p.width, &f.constants)
}

// emit writes to z the segment of count coefficients from the given one on.
// Their residues modulo each prime lie a stride apart. A segment past the end
// of z is zero, and its spill is never added to z.
func (p *product) emit(residues []uint64, stride, first, count int, w *workspace) {
	if first*p.width >= len(p.z) {
		return
	}
	z := p.z[first*p.width:]
	p.recoverDigits(w.digits, residues, stride, count)
	if p.goal == polynomialGoal {
		p.ring.reduceDigits(z[:min(count, len(z))], w)
	} else {
		p.carrySegment(z, p.spills[first/p.segment()*spillWords:], count, w)
	}
}

// finish adds the spills that are left: those at the end of each row of a
// matrix, or else all.
func (p *product) finish() {
	if p.goal == polynomialGoal {
		return
	}
	run := max(p.row, p.segment())
	covered := p.z[:min(p.length*p.width, len(p.z))]
	stride, runs := run/p.segment()*spillWords, ceilDiv(p.length, run)
	addSpills(covered, run*p.width, p.spills[stride-spillWords:], stride, runs)
	last := p.spills[runs*stride-spillWords:][:spillWords]
	if p.goal == wrappedGoal {
		addWrapped(p.z, last)
	} else {
		copy(p.z[len(covered):], last)
	}
}
