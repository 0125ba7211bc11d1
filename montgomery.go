package ntt

import "github.com/ntt/ntt/internal/arith"

// This file has the pure-Go Montgomery butterflies, with Harvey's lazy reduction.
// A twiddle product is arith.Montgomery.Signed, which lies in (-p, p), and these
// add and subtract it. None branches on its arguments.

// A headroom is how many times p the values going forward may reach: its length.
// That is a constant in each instance of a kernel. Going back they stay below 2p.
type headroom interface{ below4p | below8p }

type (
	below4p [4]struct{} // for primes below 2^62
	below8p [8]struct{} // for primes below 2^61
)

// toMiddle moves x < 4m into [m, 3m), where it can take a term below m in magnitude.
func toMiddle(x, m uint64) uint64 {
	x -= m
	return x + 2*m&uint64(int64(x-m)>>63)
}

// plusAndMinus finishes a forward butterfly.
func plusAndMinus(x, t uint64) (uint64, uint64) { return x + t, x - t }

// sumAndGap starts an inverse butterfly, for x and y below a multiple of p. It
// returns their sum below that bound, and their difference below twice that.
func sumAndGap(x, y, bound uint64) (uint64, uint64) {
	y -= bound
	return arith.NonNegative(x+y, bound), x - y
}
