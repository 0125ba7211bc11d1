package product

import (
	"sync/atomic"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/lanes"
	"github.com/ntt/ntt/internal/modular"
)

// Only Backend.MulPoly may lead here, so that a program that multiplies only integers
// links none of package lanes.

const (
	// 32-bit lanes neither slice a long operand nor share out all their work, so they
	// leave it to the other routes past these.
	maxNarrowRatio, maxNarrowWorkers = 8, 2
	// A product of narrowPaying coefficients saves more than it costs to build its tables.
	narrowPaying = 1 << 19
)

// narrowMultipliers are those of some recent primes. Each keeps 1 MiB of tables alive.
var narrowMultipliers [8]atomic.Pointer[narrowMultiplier]

// narrowEvictions picks the one to replace.
var narrowEvictions atomic.Uint32

type narrowMultiplier struct {
	*lanes.Multiplier
	isa isa.Set
}

// mulPolyNarrow multiplies in 32-bit lanes, if q is a prime that allows it and they win.
func (c call) mulPolyNarrow(z, x, y []uint64, q uint64) bool {
	if c.method != Auto || len(z) < lanes.MinProduct || len(z) > lanes.MaxProduct(c.isa, q) ||
		len(x)/maxNarrowRatio > len(y) || c.workers > maxNarrowWorkers {
		return false
	}
	m := c.narrowMultiplier(q, len(z))
	if m != nil {
		m.Mul(z, x, y, c.workers)
	}
	return m != nil
}

// narrowMultiplier returns nil if q is composite, or if it would have to evict another
// prime for a product of n coefficients that does not pay for that.
func (c call) narrowMultiplier(q uint64, n int) *narrowMultiplier {
	var slot *atomic.Pointer[narrowMultiplier]
	for i := range narrowMultipliers {
		if m := narrowMultipliers[i].Load(); m == nil {
			slot = &narrowMultipliers[i]
		} else if m.Prime() == q && m.isa == c.isa {
			return m
		}
	}
	if slot == nil && n >= narrowPaying {
		slot = &narrowMultipliers[narrowEvictions.Add(1)%uint32(len(narrowMultipliers))]
	}
	if slot == nil || !modular.IsPrime(q) {
		return nil
	}
	m := &narrowMultiplier{lanes.NewMultiplier(c.isa, q), c.isa}
	slot.Store(m)
	return m
}
