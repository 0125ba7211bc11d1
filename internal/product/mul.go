package product

import "github.com/ntt/ntt/internal/words"

// MaxShortWords is a length of product up to which no transform wins.
const MaxShortWords = 128

// MulShort is Mul with Auto for most products of up to MaxShortWords,
// and reports whether it has set z.
func (b *Backend) MulShort(z, x, y []uint64) bool { return b.limbs.MulShort(z, x, y) }

// Mul sets z = x*y.
func (b *Backend) Mul(z, x, y []uint64, s Settings) {
	if len(z) < minQueuedWords && s.Method == Auto {
		call{Backend: b, workers: 1}.mul(z, x, y) // as begin would give, but sooner
		return
	}
	x, y = words.Trim(x), words.Trim(y)
	c := b.begin(s, len(x), len(y))
	defer c.end()
	c.mul(z, x, y)
}

// mul takes a z of at least len(x)+len(y) limbs.
func (c call) mul(z, x, y []uint64) {
	x, y = words.Trim(x), words.Trim(y)
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		words.Clear(z)
		return
	}
	if n := len(x) + len(y); n < len(z) {
		words.Clear(z[n:])
		z = z[:n]
	}
	switch {
	case c.triesComplex(c.complexWins(x, y)) && c.mulComplex(z, x, y):
	case c.transforms(c.integers.transformWins(len(x), len(y))):
		c.mulModuloPrimes(z, x, y)
	case c.isAuto():
		c.limbs.Mul(z, x, y)
	case c.method == Karatsuba:
		c.limbs.Karatsuba(z, x, y)
	default:
		c.limbs.Schoolbook(z, x, y)
	}
}

func (c call) mulModuloPrimes(z, x, y []uint64) {
	c.run(c.primes().integerRoute(len(x), len(y), c.workers), &job{z: z, x: x, y: y})
}

// run takes a job for a full product, of integers or polynomials, along a route.
func (c call) run(r route, j *job) {
	j.layout = r.layout
	switch {
	case r.cyclic > 0 && r.cyclic < len(j.z):
		c.runUnwrapping(j, r.cyclic)
	case r.slice < len(j.x):
		c.runSliced(j, r.slice, nil)
	default:
		j.run()
	}
}
