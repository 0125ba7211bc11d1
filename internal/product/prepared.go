package product

import (
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// A Prepared is ntt.Prepared without the checks.
type Prepared struct {
	backend  *Backend
	settings Settings
	y        []uint64 // without leading zeros
	wraps    bool
	// values is y's transform along the route, or nil if none would pay. It serves
	// operands of minLen to maxLen limbs.
	values         []uint64
	route          route
	minLen, maxLen int
}

// Prepare readies y for products with operands of up to about maxLen limbs.
func (b *Backend) Prepare(y []uint64, maxLen int, s Settings) Prepared {
	p := b.newPrepared(y, s)
	c := b.begin(s, maxLen, len(p.y))
	defer c.end()
	short, long, n := min(maxLen, len(p.y)), max(maxLen, len(p.y)), maxLen+len(p.y)
	// Past an imbalance of 64, slices of the longer operand are cheaper.
	if short == 0 || !c.transforms(c.integers.transformWins(long, short+short/4) && long/64 <= short) {
		return p
	}
	e, h := c.primes(), wrapPoint(n, long, short)
	packing := e.cheapest(long, short, n, c.workers)
	count := packing.Coefficients(long) + packing.Coefficients(short) - 1
	if h > 0 {
		count = h / packing.Width
	}
	p.transform(route{newLayout(e, packing, count, c.workers), maxLen, h}, max(n-n/3-len(p.y), short/8, 1))
	return p
}

// PrepareWrap readies y for products modulo 2^(64*n) - 1.
func (b *Backend) PrepareWrap(y []uint64, n int, s Settings) Prepared {
	p := b.newPrepared(y, s)
	p.wraps = true
	c := b.begin(s, n, len(p.y))
	defer c.end()
	if l, ok := c.cyclicLayout(n, n, len(p.y)); ok && len(p.y) > 0 {
		p.transform(route{l, n, n}, max(n-n/3-len(p.y), len(p.y)/8, 1))
	}
	return p
}

func (b *Backend) newPrepared(y []uint64, s Settings) Prepared {
	own := make([]uint64, len(y))
	words.Copy(own, y)
	return Prepared{backend: b, settings: s, y: words.Trim(own)}
}

// Operand returns the prepared operand, with any leading zeros.
func (p *Prepared) Operand() []uint64 { return p.y[:cap(p.y)] }

func (p *Prepared) transform(r route, minLen int) {
	p.route, p.minLen, p.maxLen = r, minLen, r.slice
	p.values = scratch.Aligned(r.valueWords())
	r.transform(p.values, p.y)
}

// Mul sets z to the product of x and the prepared operand, wrapped if it was
// prepared so.
func (p *Prepared) Mul(z, x []uint64) {
	if x = words.Trim(x); len(x) == 0 || len(p.y) == 0 {
		words.Clear(z)
		return
	}
	c := p.backend.begin(p.settings, len(x), len(p.y))
	defer c.end()
	switch usable := p.values != nil && p.minLen <= len(x) && len(x) <= p.maxLen; {
	case usable:
		r, j := p.route, job{z: z, x: x, y: p.y, values: p.values, result: wrappedInteger}
		r.workers = min(r.workers, c.workers)
		if n := len(x) + len(p.y); !p.wraps {
			words.Clear(z[n:])
			j.z, j.result = z[:n], integer
		}
		c.run(r, &j)
	case p.wraps:
		c.mulWrap(z, x, p.y)
	default:
		c.mul(z, x, p.y)
	}
}
