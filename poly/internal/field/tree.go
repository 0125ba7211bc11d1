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

type tree struct {
	Field
	buffer     *scratch.Buffer
	points     []uint64
	levels     [][]uint64           // from the leaves up to the root
	transforms []spectrum.Transform // between each level and the next
	spectra    [4][]uint64
	part       []uint64 // for the coefficients of a product
}

func (f Field) newTree(points []uint64) *tree {
	n := words.RoundUp(len(points), leafLen)
	t, size := &tree{Field: f}, 0
	for half := leafLen; half < n; half *= 2 {
		t.transforms = append(t.transforms, spectrum.New(f.Ring, 2*half, 2*half))
		size = max(size, t.transforms[len(t.transforms)-1].Words())
	}
	t.buffer = scratch.Get((len(t.transforms)+3)*n + len(t.spectra)*size)
	arena := t.buffer.Words
	t.points, t.part = words.Take(&arena, n), words.Take(&arena, n)
	for range len(t.transforms) + 1 {
		t.levels = append(t.levels, words.Take(&arena, n))
	}
	for i := range t.spectra {
		t.spectra[i] = words.Take(&arena, size)
	}
	words.Copy(t.points, points)
	clear(t.points[len(points):])
	t.buildLeaves()
	for level := range t.transforms {
		t.build(level)
	}
	return t
}

func (t *tree) release() { t.buffer.Release() }

func (t *tree) root() []uint64 { return t.levels[len(t.transforms)] }

// A node covers the points from start to end. Its left child ends at middle, and its
// right one is no longer.
type node struct{ start, middle, end int }

func (n node) of(a []uint64) []uint64 { return a[n.start:n.end] }

func (n node) children(a []uint64) (left, right []uint64) {
	return a[n.start:n.middle], a[n.middle:n.end]
}

// parents yields the nodes that have two children in a level, after setting the first
// two spectra to those children's.
func (t *tree) parents(level int) iter.Seq[node] {
	return func(yield func(node) bool) {
		half := leafLen << level
		for start := 0; start+half < len(t.points); start += 2 * half {
			n := node{start, start + half, min(start+2*half, len(t.points))}
			a, b := n.children(t.levels[level])
			t.transforms[level].Forward(t.spectra[0], a)
			t.transforms[level].Forward(t.spectra[1], b)
			if !yield(n) {
				return
			}
		}
	}
}

// build makes the level above the given one.
func (t *tree) build(level int) {
	below, above, s := t.levels[level], t.levels[level+1], &t.spectra
	done := 0
	for n := range t.parents(level) {
		z := n.of(above)
		t.transforms[level].Inverse(z, 0, s[0], spectrum.Pair{X: s[0], Y: s[1]})
		left, right := n.children(below)
		t.addShifted(z, left, right)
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
	s := &t.spectra
	for level := range slices.Backward(t.transforms) {
		transform := &t.transforms[level]
		for n := range t.parents(level) {
			left, right := n.children(z)
			forLeft, forRight := n.children(t.part)
			transform.Forward(s[2], n.of(z))
			transform.Inverse(forLeft, len(right), s[1], spectrum.Pair{X: s[1], Y: s[2]})
			transform.Inverse(forRight, len(left), s[0], spectrum.Pair{X: s[0], Y: s[2]})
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
	s := &t.spectra
	for level := range t.transforms {
		transform := &t.transforms[level]
		for n := range t.parents(level) {
			left, right := n.children(z)
			transform.Forward(s[2], left)
			transform.Forward(s[3], right)
			product := t.part[:n.end-n.start]
			transform.Inverse(product, 0, s[0], spectrum.Pair{X: s[0], Y: s[3]}, spectrum.Pair{X: s[1], Y: s[2]})
			t.addShifted(product, left, right)
			words.Copy(n.of(z), product)
		}
	}
}
