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
	// So many of the first arrays go down, and so many come back up. At the bottom, one is
	// multiplied by the next, and pairs by the matrix of the next four.
	arrays   [8][]uint64
	down, up int
	// factor and spare are for multiplyRows.
	factor *float64
	spare  []uint64
}

// transform takes x, after its first pass, to its values.
func (p *Plan) transform(x []uint64) {
	w := walk{Plan: p, down: 1}
	w.arrays[0] = x
	w.run(1, 0, len(x))
}

// convolve takes x, after its first pass, to its product with y, before its last. Unless y
// has yet to go down, it holds values or is x.
func (p *Plan) convolve(x, y []uint64, downY bool) {
	w := walk{Plan: p, down: 1, up: 1}
	if w.arrays[0], w.arrays[1] = x, y; downY {
		w.down = 2
	}
	w.run(1, 0, len(x))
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
		for _, a := range w.arrays[:w.down] {
			l.runOnNode(l.forward, a[at:], twiddles)
		}
		w.run(depth+1, at, n)
		for _, a := range w.arrays[:w.up] {
			l.runOnNode(l.inverse, a[at:], twiddles)
		}
	}
}

func (w *walk) leaf(levels []level, at, n int) {
	for i := range w.down { // the first is needed soonest
		descend(levels, w.arrays[w.down-1-i][at:][:n], at)
	}
	if w.up == 1 {
		w.multiply(w.arrays[0][at:][:n], w.arrays[1][at:][:n], w.leaves[at/(2*planes):])
	} else if w.up > 1 {
		w.multiplyRows(at, n)
	}
	for _, a := range w.arrays[:w.up] {
		for i := len(levels) - 1; i >= 0; i-- {
			l := &levels[i]
			l.inverse(a[at:][:n], l.stride, l.stride, n>>l.shift, l.twiddlesAt(at))
		}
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
