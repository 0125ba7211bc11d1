package product

import (
	"sync"

	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A Prepared is ntt.Prepared without the checks.
type Prepared struct {
	backend  *Backend
	settings Settings
	y        []uint64 // without leading zeros
	wraps    bool
	// The transforms serve operands of minLen to maxLen limbs.
	minLen, maxLen int

	// A complex one comes first, if there is any: for a full product plan, with y's
	// values and norm, and for a wrapped one cyclic, with y's factor.
	plan   *fft.Plan
	values []uint64
	norm   float64
	cyclic fft.Cyclic
	factor *fft.Factor

	// moduloPrimes, unless nil, transforms y the first time that it is called.
	moduloPrimes func() *primeValues
}

// Past this imbalance, plain products in slices are cheaper than prepared ones.
const maxImbalance = 64

// primeValues are an operand's transforms along a route.
type primeValues struct {
	route
	values []uint64
}

// Prepare readies y for products with operands of up to about maxLen limbs.
func (b *Backend) Prepare(y []uint64, maxLen int, s Settings) Prepared {
	p := b.newPrepared(y, s, maxLen)
	c := b.begin(s, maxLen, len(p.y))
	defer c.end()
	short, long, n := min(maxLen, len(p.y)), max(maxLen, len(p.y)), maxLen+len(p.y)
	p.minLen = max(n-n/3-len(p.y), short/8, 1)
	if short == 0 {
		return p
	}
	if c.triesComplex(c.complexIntegers.transformWins(long, short+short/4)) {
		switch single := c.singlePlan(long, short, 1); {
		case long/maxImbalance <= short && c.isWorthTrying(complexRoute{single, long}, long, short):
			p.plan, p.values, p.norm = single, scratch.Aligned(single.Words()), c.complex().Norm(p.y)
			p.plan.Transform(p.values, fft.Operand{Limbs: p.y})
		case c.isWorthTrying(c.complexRoute(long, short, 1), long, short):
			return p
		}
	}
	if c.transforms(c.integers.transformWins(long, short+short/4) && long/maxImbalance <= short) {
		h, workers := wrapPoint(n, long, short), c.workers
		p.prepareModuloPrimes(func() route {
			e := c.primes()
			packing := e.cheapest(long, short, n, workers)
			count := packing.Coefficients(long) + packing.Coefficients(short) - 1
			if h > 0 {
				count = h / packing.Width
			}
			return route{newLayout(e, packing, count, workers), maxLen, h}
		})
	}
	return p
}

// PrepareWrap readies y for products modulo 2^(64*n) - 1.
func (b *Backend) PrepareWrap(y []uint64, n int, s Settings) Prepared {
	p := b.newPrepared(y, s, n)
	p.wraps, p.minLen = true, max(n-n/3-len(p.y), len(p.y)/8, 1)
	if len(p.y) == 0 {
		return p
	}
	c := b.begin(s, n, len(p.y))
	defer c.end()
	if cyclic, ok := c.complexCyclic(n, n, len(p.y)); ok {
		p.cyclic, p.factor = cyclic, cyclic.Prepare(p.y)
	}
	if l, ok := c.cyclicLayout(n, n, len(p.y)); ok {
		p.prepareModuloPrimes(func() route { return route{l, n, n} })
	}
	return p
}

func (b *Backend) newPrepared(y []uint64, s Settings, maxLen int) Prepared {
	own := make([]uint64, len(y))
	words.Copy(own, y)
	return Prepared{backend: b, settings: s, y: words.Trim(own), maxLen: maxLen}
}

// prepareModuloPrimes transforms y now, unless a complex transform may make that needless.
func (p *Prepared) prepareModuloPrimes(choose func() route) {
	y := p.y
	p.moduloPrimes = sync.OnceValue(func() *primeValues {
		v := &primeValues{route: choose()}
		v.values = scratch.Aligned(v.valueWords())
		v.transform(v.values, y)
		return v
	})
	if p.plan == nil && p.factor == nil {
		p.moduloPrimes()
	}
}

// Operand returns the prepared operand, with any leading zeros.
func (p *Prepared) Operand() []uint64 { return p.y[:cap(p.y)] }

// Mul sets z to the product of x and the prepared operand, wrapped if it was
// prepared so.
func (p *Prepared) Mul(z, x []uint64) {
	if x = words.Trim(x); len(x) == 0 || len(p.y) == 0 {
		words.Clear(z)
		return
	}
	c := p.backend.begin(p.settings, len(x), len(p.y))
	defer c.end()
	if n := len(x) + len(p.y); !p.wraps {
		words.Clear(z[n:])
		z = z[:n]
	}
	switch serves := p.minLen <= len(x) && len(x) <= p.maxLen; {
	case serves && p.plan != nil && c.complex().AdmitsBeside(p.plan, x, p.norm):
		c.runComplex(p.plan, z, x, p.y, p.values)
	case serves && p.factor != nil && p.cyclic.Mul(z, x, p.y, p.factor):
	case serves && p.moduloPrimes != nil:
		v := p.moduloPrimes()
		r, j := v.route, job{z: z, x: x, y: p.y, values: v.values}
		if r.workers = min(r.workers, c.workers); p.wraps {
			j.result = wrappedInteger
		}
		c.run(r, &j)
	case p.wraps:
		c.mulWrap(z, x, p.y)
	default:
		c.mul(z, x, p.y)
	}
}
