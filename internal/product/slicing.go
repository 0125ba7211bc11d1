package product

import (
	"github.com/ntt/ntt/internal/arith"
	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A slicing multiplies a long x, slice by slice, by a y that is transformed
// once. The products of neighbouring slices overlap, so the even ones are
// written to z first, and then the odd ones are added.
type slicing struct {
	job   // of the whole of x, with the layout of one slice
	slice int
	// plan, unless nil, takes the place of the layout.
	plan  *fft.Plan
	limbs *limbs.Kernels
	// carries has the carry out of each odd slice, and sums has room for the
	// product of one for each worker.
	carries, sums []uint64
}

// runSliced runs a job in slices of x of that many words, through the complex
// transform if there is a plan.
func (c call) runSliced(j *job, slice int, plan *fft.Plan) {
	s := slicing{job: *j, slice: slice, plan: plan, limbs: c.limbs}
	count := words.CeilDiv(len(j.x), slice)
	tasks := [2]int{(count + 1) / 2, count / 2}
	var valueWords, share int // the least share of x that pays for a worker
	if plan != nil {
		valueWords, share = plan.Words(), 4*c.blocking.workerVectors
	} else {
		valueWords, share = j.valueWords(), j.workerVectors*j.kernels.Lanes/4
	}
	workers := min(c.workers, tasks[0], len(j.x)/max(share, 1))
	if workers < 1 || j.workers > 1 {
		workers = 1
	}
	buffer := scratch.Get(valueWords + workers*s.sumWords() + tasks[1])
	defer buffer.Release()
	arena := buffer.Words
	s.values, s.sums = words.Take(&arena, valueWords), words.Take(&arena, workers*s.sumWords())
	s.carries = arena
	s.transformY()
	if workers > 1 {
		shared := s
		parallel.Run(workers, []int{tasks[0], tasks[1]}, shared.multiply)
	} else {
		for parity, n := range tasks {
			for task := range n {
				s.multiply(0, parity, task)
			}
		}
	}
	for task, carry := range s.carries {
		_, end := s.bounds(2*task + 1)
		limbs.Carry(s.z[end:], carry)
	}
}

func (s *slicing) transformY() {
	switch {
	case s.plan == nil:
		s.transform(s.values, s.y)
	case s.result == polynomial:
		s.plan.TransformPoly(s.values, s.y, s.reducer.Q)
	default:
		s.plan.Transform(s.values, fft.Operand{Limbs: s.y})
	}
}

func (s *slicing) runPart(part *job) {
	switch {
	case s.plan == nil:
		part.run()
	case s.result == polynomial:
		s.plan.MulPoly(part.z, part.x, nil, s.values, s.reducer.Q)
	default:
		s.plan.Mul(part.z, fft.Operand{Limbs: part.x}, fft.Operand{}, s.values)
	}
}

func (s *slicing) sumWords() int { return scratch.RoundUp(s.slice + len(s.y)) }

// bounds returns the part of z that the product of slice i covers.
func (s *slicing) bounds(i int) (start, end int) {
	start = i * s.slice
	return start, start + min(s.slice, len(s.x)-start) + len(s.z) - len(s.x)
}

func (s *slicing) multiply(worker, parity, task int) {
	start, end := s.bounds(2*task + parity)
	part := s.job
	part.x, part.z = s.x[start:][:min(s.slice, len(s.x)-start)], s.z[start:end]
	if parity == 0 {
		s.runPart(&part)
		// Clear up to the next even slice, if there is one.
		if rest := len(s.x) - start; rest-s.slice > s.slice {
			words.Clear(s.z[end : start+2*s.slice])
		} else {
			words.Clear(s.z[end:])
		}
		return
	}
	part.z = s.sums[worker*s.sumWords():][:end-start]
	s.runPart(&part)
	if s.result == polynomial {
		for i, c := range part.z {
			s.z[start+i] = arith.AddMod(s.z[start+i], c, s.reducer.Q)
		}
		s.carries[task] = 0
	} else {
		s.carries[task] = s.limbs.AddInto(s.z[start:end], part.z)
	}
}
