package ntt

// A product of n coefficients needs only the first n values of a transform,
// whatever power of two that transform has (van der Hoeven's truncation).
// Those values make up a few whole blocks of the tree, one for each bit of n.
// split goes down to these blocks and join comes back from them; in between,
// each is an ordinary transform. n must be more than half the size.

// nextBlock returns the size and node of the block that starts at a position.
// No block is the whole, as the first layer of a product is mostly a copy.
func nextBlock(at, n, size int) (blockSize, node int) {
	shift := min(log2(n-at), log2(size)-1)
	return 1 << shift, at >> shift
}

// split takes a polynomial of used coefficients, followed in a by junk, to its
// remainders in the blocks of the first n values.
func (f *field) split(a []uint64, used, n int) {
	for node := 0; node == 0 || n < len(a); {
		half := len(a) / 2
		// Where y is zero, the butterfly (x + wy, x - wy) is a copy.
		pairs := max(used-half, 0)
		used -= pairs
		f.pass(f.forward2, a, half, pairs, f.forward.entries(), node)
		if n <= half {
			a, node = a[:half], 2*node
			continue
		}
		copyWords(a[half+pairs:], a[pairs:used])
		clearWords(a[used:half])
		a, n, node = a[half:], n-half, 2*node+1
	}
	clearWords(a[used:])
}

// join takes the blocks of the first n values, each transformed back, to the
// first n coefficients of a polynomial that has no more, times len(a).
func (f *field) join(a []uint64, n int) {
	clearWords(a[n:])
	f.joinNode(a, n, 0)
}

// joinNode is join for a node whose coefficients from n on are given in a, with
// the same factor. They stand in for the missing values.
func (f *field) joinNode(a []uint64, n, node int) {
	half, w := len(a)/2, f.forward.entries()
	if n < half {
		f.pass(f.fold, a[n:], half, half-n, w, node)
		f.joinNode(a[:half], n, 2*node)
		f.pass(f.unfold, a, half, n, w, node)
		return
	}
	n -= half
	f.pass(f.unfold, a[n:], half, half-n, w, node)
	if 0 < n && n < half {
		f.joinNode(a[half:], n, 2*node+1)
	}
	f.pass(f.inverse2, a, half, n, f.inverse.entries(), node)
}
