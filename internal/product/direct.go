package product

import (
	"sync"
	"sync/atomic"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/internal/transform"
)

// A directCache remembers moduli that a polynomial product might be transformed
// modulo directly.
//
// To test a modulus for primality and build its tables takes as long as dozens of
// short products. So once the cache is full that is done only when products that
// missed it have paid many times over, and no sequence of moduli can make it a burden.
type directCache struct {
	// known is never changed, only replaced. It has nil for a composite modulus.
	known  atomic.Pointer[map[directKey]*primeSet]
	missed atomic.Int64 // coefficients, since the last modulus was added
	add    sync.Mutex
}

type directKey struct {
	q       uint64
	kernels *transform.ProductKernels
}

const (
	// maxDirectModuli bounds the cache. Each modulus keeps two twiddle tables alive.
	maxDirectModuli = 32
	// A modulus replaces another once directPrice coefficients have missed the cache, or by
	// one product of selfPaying coefficients, which saves more than it costs.
	directPrice, selfPaying = 1 << 17, 1 << 14
)

// directPrime returns the set whose one prime is q, if q is a prime that can
// transform n coefficients, and that pays.
func (c call) directPrime(q uint64, n int) *primeSet {
	e := c.primes()
	if c.isAuto() && !e.kernels.Accepts(q) {
		e = c.montgomery()
	}
	if q == 0 || !e.kernels.Accepts(q) || uint64(max(n, 2*e.leastBlock())) > 1<<min(modular.TwoAdicity(q), crt.MaxLogOrder) {
		return nil
	}
	key := directKey{q, e.kernels}
	entries := c.direct.entries()
	direct, known := entries[key]
	if known || len(entries) == maxDirectModuli && n < selfPaying && c.direct.missed.Add(int64(n)) < directPrice {
		return direct
	}
	c.direct.missed.Store(0)
	if modular.IsPrime(q) {
		direct = c.newPrimeSet(e.kernels, crt.Single(q))
	}
	c.direct.store(key, direct)
	return direct
}

func (d *directCache) entries() map[directKey]*primeSet {
	if known := d.known.Load(); known != nil {
		return *known
	}
	return nil
}

// store evicts at random, which keeps most of a cycle of moduli that is a little too long.
func (d *directCache) store(key directKey, direct *primeSet) {
	d.add.Lock()
	defer d.add.Unlock()
	known := map[directKey]*primeSet{key: direct}
	for key, direct := range d.entries() {
		if len(known) < maxDirectModuli {
			known[key] = direct
		}
	}
	d.known.Store(&known)
}
