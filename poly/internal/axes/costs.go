package axes

import "github.com/ntt/ntt/internal/words"

// Costs are in nanoseconds on AMD Zen 5, for one prime. BenchmarkWrapped in package poly
// shows how well they choose.
const (
	wordCost      = 0.18 // of one operation on vectors
	transposeCost = 0.8
	searchCost    = 25000 // for a prime and its roots, unless their order is a power of two
)

// callCost is what an operation on rows of n words costs for each beside wordCost: its
// call, and the words that fill no step of the vector kernels.
func callCost(n int) float64 { return float64(10+n%32) / float64(n) }

// passes is how many operations on vectors a level takes for each word.
func passes(radix int, first bool) float64 {
	switch {
	case radix == 2:
		return 1.5
	case first:
		return float64(radix)
	}
	return float64(radix + 1)
}

func transformCost(n int) float64 { return 30 + 0.1*float64(n)*float64(words.Log2(n)) }

// ProductCost is that of a full product of n coefficients, with its folding.
func ProductCost(n int) float64 {
	const cachedLen = 1 << 21
	cost := 100 + 3*transformCost(n) + 3*float64(n)
	if n > cachedLen {
		return 2 * cost
	}
	return cost
}
