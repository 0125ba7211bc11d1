package field

// The product tree
//
// Each node of the tree is the product of X - a over a run of the points. It is monic, and
// stored without its leading 1, so that every level has one coefficient for each point.
// Zeros pad the points to whole leaves.
//
// Evaluation goes down the tree with the fraction x/P for each node P, as a series in 1/X
// of as many terms as P has points. A child's is its parent's times its sibling: the middle
// of a product, and no division. Interpolation goes up with the numerator of a sum of
// fractions c/(X - a).

import (
	"iter"
	"slices"

	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
	"github.com/ntt/ntt/poly/internal/spectrum"
)

// keptWords bounds the spectra that a tree keeps. The rest are computed again on each visit.
// Only tests change it.
var keptWords = 1 << 22

type tree struct {
	Field
	buffer *scratch.Buffer
	points []uint64
	levels [][]uint64  // from the leaves up to the root
	steps  []step      // between each level and the next
	room   [4][]uint64 // for spectra
	part   []uint64    // for the coefficients of a product
	pairs  [2]spectrum.Pair
}

type step struct {
	spectrum.Transform
	half int      // the length of a left child
	kept []uint64 // the spectra of all children that have siblings, or nil
}

func (f Field) newTree(points []uint64) *tree {
	n := words.RoundUp(len(points), leafLen)
	t, widest, kept := &tree{Field: f}, 0, 0
	var keptLens []int
	for half := leafLen; half < n; half *= 2 {
		s := step{Transform: spectrum.New(f.Ring, 2*half, 2*half), half: half}
		t.steps, widest = append(t.steps, s), max(widest, s.Words())
		if size := words.CeilDiv(n-half, 2*half) * 2 * s.Words(); kept+size <= keptWords && len(keptLens) == len(t.steps)-1 {
			keptLens, kept = append(keptLens, size), kept+size
		}
	}
	t.buffer = scratch.Get((len(t.steps)+3)*n + len(t.room)*widest + kept)
	arena := t.buffer.Words
	t.points, t.part = words.Take(&arena, n), words.Take(&arena, n)
	for range len(t.steps) + 1 {
		t.levels = append(t.levels, words.Take(&arena, n))
	}
	for i := range t.room {
		t.room[i] = words.Take(&arena, widest)
	}
	for i, size := range keptLens {
		t.steps[i].kept = words.Take(&arena, size)
	}
	words.Copy(t.points, points)
	clear(t.points[len(points):])
	t.buildLeaves()
	for level := range t.steps {
		t.build(level)
	}
	return t
}

func (t *tree) release() { t.buffer.Release() }

func (t *tree) root() []uint64 { return t.levels[len(t.steps)] }

// sum returns pairs in t's storage, so that a call through an interface allocates nothing.
func (t *tree) sum(pairs ...spectrum.Pair) []spectrum.Pair { return append(t.pairs[:0], pairs...) }

// A node covers the points from start to end. Its left child ends at middle, and its
// right one is no longer.
type node struct{ start, middle, end int }

func (n node) of(a []uint64) []uint64 { return a[n.start:n.end] }

func (n node) children(a []uint64) (left, right []uint64) {
	return a[n.start:n.middle], a[n.middle:n.end]
}

// parents yields the nodes that have two children in a level, with those children's
// spectra. It may use the last two of t.room for them.
func (t *tree) parents(level int, firstVisit bool) iter.Seq2[node, spectrum.Pair] {
	return func(yield func(node, spectrum.Pair) bool) {
		s := &t.steps[level]
		kept, children := s.kept, spectrum.Pair{X: t.room[2], Y: t.room[3]}
		for start := 0; start+s.half < len(t.points); start += 2 * s.half {
			n := node{start, start + s.half, min(start+2*s.half, len(t.points))}
			if s.kept != nil {
				children = spectrum.Pair{X: words.Take(&kept, s.Words()), Y: words.Take(&kept, s.Words())}
			}
			if s.kept == nil || firstVisit {
				left, right := n.children(t.levels[level])
				s.Forward(children.X, left)
				s.Forward(children.Y, right)
			}
			if !yield(n, children) {
				return
			}
		}
	}
}

// build makes the level above the given one.
func (t *tree) build(level int) {
	below, above, done := t.levels[level], t.levels[level+1], 0
	for n, children := range t.parents(level, true) {
		t.steps[level].Inverse(n.of(above), 0, t.room[0], t.sum(children))
		left, right := n.children(below)
		t.addShifted(n.of(above), left, right)
		done = n.end
	}
	words.Copy(above[done:], below[done:]) // an only child
}

// addShifted adds to a product what the siblings' leading 1s do: left and right, each
// moved up to end where z does.
func (t *tree) addShifted(z, left, right []uint64) {
	t.Add(z[len(right):], z[len(right):], left)
	t.Add(z[len(left):], z[len(left):], right)
}

// evaluate sets z, which is as long as t.points, to the values of x there.
func (t *tree) evaluate(z, x []uint64) {
	t.fraction(z, x)
	fraction, room := t.room[0], t.room[1]
	for level := range slices.Backward(t.steps) {
		s := &t.steps[level]
		for n, children := range t.parents(level, false) {
			left, right := n.children(z)
			forLeft, forRight := n.children(t.part)
			s.Forward(fraction, n.of(z))
			s.Inverse(forLeft, len(right), room, t.sum(spectrum.Pair{X: fraction, Y: children.Y}))
			s.Inverse(forRight, len(left), fraction, t.sum(spectrum.Pair{X: fraction, Y: children.X}))
			t.Add(right, forRight, left)
			t.Add(left, left, forLeft)
		}
	}
	t.evaluateLeaves(z)
}

// fraction sets z, of n coefficients, to the lowest of x*X^n divided by the root, whose
// degree is n.
func (t *tree) fraction(z, x []uint64) {
	n := len(z)
	buffer := scratch.Get(len(x) + n + 1)
	defer buffer.Release()
	quotient, g := buffer.Words[:len(x)], buffer.Words[len(x):]
	reverse(quotient, x)
	g[0] = 1
	reverse(g[1:], t.root())
	t.divide(quotient, g)
	known := head(z, len(x))
	reverse(known, quotient)
	words.Clear(z[len(known):])
}

// combine replaces a weight c for each point a by the coefficients of the root times
// the sum of c/(X - a).
func (t *tree) combine(z []uint64) {
	t.combineLeaves(z)
	a, b := t.room[0], t.room[1]
	for level := range t.steps {
		s := &t.steps[level]
		for n, children := range t.parents(level, false) {
			left, right := n.children(z)
			s.Forward(a, left)
			s.Forward(b, right)
			product := t.part[:n.end-n.start]
			s.Inverse(product, 0, a, t.sum(spectrum.Pair{X: a, Y: children.Y}, spectrum.Pair{X: b, Y: children.X}))
			t.addShifted(product, left, right)
			words.Copy(n.of(z), product)
		}
	}
}
