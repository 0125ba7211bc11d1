package product

import (
	"runtime"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/parallel"
)

// A Method is an ntt.Method.
type Method int

// The methods have the values of the public ones.
const (
	Auto Method = iota
	Schoolbook
	Karatsuba
	Montgomery62
	Prime50
	FFT
)

// Settings are those of an ntt.Multiplier.
type Settings struct {
	Workers int
	Method  Method
}

// A call is one use of a back end, which may take several products.
type call struct {
	*Backend
	method  Method
	workers int // the most goroutines to use, at least 1
	turn    *parallel.Turn
}

// minQueuedWords is the length of the shortest result that waits for a turn.
// Shorter ones take little scratch, and all of it from the Go heap.
const minQueuedWords = 1 << 10

// begin starts a call whose operands have those lengths. It waits while several
// more products of that size are running than there are cores to run them, which
// bounds their scratch. No call begins within another, so none can deadlock.
func (b *Backend) begin(s Settings, xLen, yLen int) call {
	c := call{Backend: b, method: s.Method, workers: 1}
	n := xLen + yLen
	if n >= b.blocking.workerVectors/2 { // else one worker is all that could pay
		if c.workers = min(s.Workers, maxRows); c.workers == 0 {
			c.workers = runtime.GOMAXPROCS(0)
		}
	}
	if n >= minQueuedWords && (c.method == FFT || c.transforms(min(xLen, yLen) >= b.polynomials.lopsided)) {
		c.turn = parallel.Enter(n, c.workers)
		c.workers = c.turn.Workers()
	}
	return c
}

func (c call) end() {
	if c.turn != nil {
		c.turn.Leave()
	}
}

// transforms reports whether a product goes through transforms modulo primes, given whether
// it is large enough for them to win.
func (c call) transforms(large bool) bool {
	return c.method == Montgomery62 || c.method == Prime50 || c.isAuto() && large
}

// isAuto reports whether the call takes the fastest way where the complex transform fails.
func (c call) isAuto() bool { return c.method == Auto || c.method == FFT }

// primes returns those that the call's transforms use.
func (c call) primes() *primeSet {
	if c.method == Montgomery62 || c.isAuto() && c.isa == isa.Generic {
		return c.montgomery()
	}
	return c.prime50()
}
