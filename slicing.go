package ntt

import (
	"github.com/ntt/ntt/internal/parallel"
	"github.com/ntt/ntt/internal/scratch"
)

// A slicing multiplies a long x, slice by slice, by a y that is transformed
// once. The products of neighbouring slices overlap, so the even ones are
// written to z first, and then the odd ones are added.
type slicing struct {
	product // of the whole of x, with the layout of one slice
	slice   int
	// carries has the carry out of each odd slice, and sums has room for the
	// product of one for each worker.
	carries, sums []uint64
}

// runRoute runs a product that lacks its layout, for len(x) >= len(y).
func (p product) runRoute(r route, workers int) {
	p.layout = r.layout
	if r.slice >= len(p.x) {
		p.run()
		return
	}
	s := slicing{product: p, slice: r.slice}
	count := ceilDiv(len(p.x), s.slice)
	tasks := [2]int{(count + 1) / 2, count / 2}
	if workers = min(workers, tasks[0], len(p.x)/max(tuning.workerVectors*p.lanes/4, 1)); workers < 1 || p.workers > 1 {
		workers = 1
	}
	buffer := scratch.Get(p.spectrumWords() + workers*s.sumWords() + tasks[1])
	arena := buffer.Words
	s.spectrum, s.sums = take(&arena, p.spectrumWords()), take(&arena, workers*s.sumWords())
	s.carries = arena
	p.transform(s.spectrum, p.y)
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
		addSmall(s.z[end:], carry, nil)
	}
	buffer.Release()
}

func (l *layout) spectrumWords() int { return l.primes * l.fieldWords() }

// transform fills spectrum with the transforms of y.
func (l *layout) transform(spectrum, y []uint64) {
	product{layout: *l, z: spectrum, x: y, goal: spectrumGoal}.run()
}

func (s *slicing) sumWords() int { return scratch.RoundUp(s.slice + len(s.y)) }

// bounds returns the part of z that the product of slice i covers.
func (s *slicing) bounds(i int) (start, end int) {
	start = i * s.slice
	return start, start + min(s.slice, len(s.x)-start) + len(s.z) - len(s.x)
}

func (s *slicing) multiply(worker, parity, task int) {
	start, end := s.bounds(2*task + parity)
	part := s.product
	part.x, part.z = s.x[start:][:min(s.slice, len(s.x)-start)], s.z[start:end]
	if parity == 0 {
		part.run()
		// Clear up to the next even slice, if there is one.
		if rest := len(s.x) - start; rest-s.slice > s.slice {
			clearWords(s.z[end : start+2*s.slice])
		} else {
			clearWords(s.z[end:])
		}
		return
	}
	part.z = s.sums[worker*s.sumWords():][:end-start]
	part.run()
	if s.goal == polynomialGoal {
		s.ring.add(s.z[start:end], part.z)
		s.carries[task] = 0
	} else {
		s.carries[task] = addInto(s.z[start:end], part.z)
	}
}
