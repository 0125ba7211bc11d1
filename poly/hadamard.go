package poly

// cacheBlock is a length that can go through all its levels in cache.
const cacheBlock = 1 << 10

// transform runs the Walsh-Hadamard network over a, whose length is a power of
// two. For every index i that lacks the bit half, level must replace a[i] and
// a[i+half] by their sum and their difference.
func transform[T any](a []T, level func(a []T, half int)) {
	if half := len(a) / 2; len(a) > cacheBlock {
		transform(a[:half], level)
		transform(a[half:], level)
		level(a, half)
		return
	}
	for half := 1; half < len(a); half *= 2 {
		level(a, half)
	}
}

// nextPair returns the next index after i that lacks the bit half.
func nextPair(i, half int) int { return (i + half + 1) &^ half }
