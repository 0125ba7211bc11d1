package fft

import "github.com/ntt/ntt/internal/words"

// leafWordsFor returns the most to transform level by level, given the size in bytes
// of the nearest cache. A block must leave room there for its twiddles.
func leafWordsFor(level1 int) int {
	if level1 > 32<<10 {
		return 1 << 12
	}
	return 1 << 11
}

// A walk goes depth first from the second level of the tree down, multiplies, and
// comes back up, so that it does all its work on a block while that is in the cache.
type walk struct {
	*Plan
	x []uint64
	// y is nil if x is only to be transformed. downY says that it has yet to be.
	y     []uint64
	downY bool
}

// run walks from the nodes of one level that lie in the n words from at on.
func (w *walk) run(depth, at, n int) {
	l := &w.levels[depth]
	switch {
	case n <= w.leafWords:
		w.leaf(w.levels[depth:], at, n)
	case n > l.nodeWords:
		step := max(l.nodeWords, w.leafWords)
		for end := at + n; at < end; at += step {
			w.run(depth, at, min(step, end-at))
		}
	default:
		twiddles := l.twiddlesAt(at)
		l.runOnNode(l.forward, w.x[at:], twiddles)
		if w.downY {
			l.runOnNode(l.forward, w.y[at:], twiddles)
		}
		w.run(depth+1, at, n)
		if w.y != nil {
			l.runOnNode(l.inverse, w.x[at:], twiddles)
		}
	}
}

func (w *walk) leaf(levels []level, at, n int) {
	x := w.x[at:][:n]
	if w.downY {
		descend(levels, w.y[at:][:n], at)
	}
	descend(levels, x, at)
	if w.y == nil {
		return
	}
	w.multiply(x, w.y[at:][:n], w.leaves[at/(2*planes):])
	for i := len(levels) - 1; i >= 0; i-- {
		l := &levels[i]
		l.inverse(x, l.stride, l.stride, n>>l.shift, l.twiddlesAt(at))
	}
}

func descend(levels []level, a []uint64, at int) {
	for i := range levels {
		l := &levels[i]
		l.forward(a, l.stride, l.stride, len(a)>>l.shift, l.twiddlesAt(at))
	}
}

// twiddlesAt returns those of the nodes from a word on.
func (l *level) twiddlesAt(at int) []uint64 { return l.twiddles[at>>l.shift*l.twiddleWords:] }

// runOnNode runs a pass over the node at the start of a, in calls of bounded length.
func (l *level) runOnNode(kernel passKernel, a, twiddles []uint64) {
	for at := 0; at < l.stride; at += words.PerCall {
		l.runOnColumns(kernel, a[at:], min(words.PerCall, l.stride-at), twiddles)
	}
}

// runOnColumns is a call of its own, at which a garbage collection can stop us.
//
//go:noinline
func (l *level) runOnColumns(kernel passKernel, a []uint64, count int, twiddles []uint64) {
	kernel(a, l.stride, count, 1, twiddles)
}
