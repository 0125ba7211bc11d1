package transform

import "github.com/ntt/ntt/internal/words"

// A product of n coefficients needs only the first n values of a transform,
// whatever power of two that transform has (van der Hoeven's truncation).
// Those values make up a few whole blocks of the tree, one for each bit of n.
// Split goes down to these blocks and Join comes back from them; in between,
// each is an ordinary transform. n must be more than half the size.

// nextBlock returns the size and node of the block that starts at a position.
// No block is the whole, as the first layer of a product is mostly a copy.
func nextBlock(at, n, size int) (blockSize, node int) {
	shift := min(words.Log2(n-at), words.Log2(size)-1)
	return 1 << shift, at >> shift
}

// Split takes a polynomial of used coefficients, followed in a by junk, to its
// remainders in the blocks of the first n values. Where the upper half has no coefficient,
// it must have those of the lower half.
func (p *Product) Split(a []uint64, used, n int) {
	for node := 0; node == 0 || n < len(a); {
		half := len(a) / 2
		// Where y is zero, the butterfly (x + wy, x - wy) is a copy.
		pairs := max(used-half, 0)
		used -= pairs
		p.Pass(p.Forward2, a, half, pairs, p.forward.entries(), node)
		if n <= half {
			a, node = a[:half], 2*node
			continue
		}
		if node > 0 {
			words.Copy(a[half+pairs:], a[pairs:used])
		}
		words.Clear(a[used:half])
		a, n, node = a[half:], n-half, 2*node+1
	}
	words.Clear(a[used:])
}

// Join takes the blocks of the first n values, each transformed back, to the
// first n coefficients of a polynomial that has no more, times len(a).
func (p *Product) Join(a []uint64, n int) { p.joinNode(a, n, 0) }

// joinNode is Join for a node whose coefficients from n on are given in a, with
// the same factor. They stand in for the missing values. The root's are zero, and unread.
func (p *Product) joinNode(a []uint64, n, node int) {
	half, w := len(a)/2, p.forward.entries()
	if n < half {
		p.Pass(p.kernels.Fold, a[n:], half, half-n, w, node)
		p.joinNode(a[:half], n, 2*node)
		p.Pass(p.kernels.Unfold, a, half, n, w, node)
		return
	}
	n -= half
	unfold := p.kernels.Unfold
	if node == 0 {
		unfold = p.kernels.UnfoldZero
	}
	p.Pass(unfold, a[n:], half, half-n, w, node)
	if 0 < n && n < half {
		p.joinNode(a[half:], n, 2*node+1)
	}
	p.Pass(p.Inverse2, a, half, n, p.inverse.entries(), node)
}
