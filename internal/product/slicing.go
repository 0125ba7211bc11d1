package product

import (
	"github.com/ntt/ntt/internal/arith"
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
	// carries has the carry out of each odd slice, and sums has room for the
	// product of one for each worker.
	carries, sums []uint64
}

// runSliced runs a job in slices of x of that many words.
func (c call) runSliced(j *job, slice int) {
	s := slicing{job: *j, slice: slice}
	count := words.CeilDiv(len(j.x), slice)
	tasks := [2]int{(count + 1) / 2, count / 2}
	workers := min(c.workers, tasks[0], len(j.x)/max(j.workerVectors*j.kernels.Lanes/4, 1))
	if workers < 1 || j.workers > 1 {
		workers = 1
	}
	buffer := scratch.Get(j.valueWords() + workers*s.sumWords() + tasks[1])
	defer buffer.Release()
	arena := buffer.Words
	s.values, s.sums = words.Take(&arena, j.valueWords()), words.Take(&arena, workers*s.sumWords())
	s.carries = arena
	j.transform(s.values, j.y)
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
		part.run()
		// Clear up to the next even slice, if there is one.
		if rest := len(s.x) - start; rest-s.slice > s.slice {
			words.Clear(s.z[end : start+2*s.slice])
		} else {
			words.Clear(s.z[end:])
		}
		return
	}
	part.z = s.sums[worker*s.sumWords():][:end-start]
	part.run()
	if s.result == polynomial {
		for i, c := range part.z {
			s.z[start+i] = arith.AddMod(s.z[start+i], c, s.reducer.Q)
		}
		s.carries[task] = 0
	} else {
		s.carries[task] = s.limbs.AddInto(s.z[start:end], part.z)
	}
}
