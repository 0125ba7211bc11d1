// Package product multiplies integers and polynomials. A call chooses a route from
// the lengths of its operands, and then runs it.
package product

import (
	"slices"
	"sync"

	"github.com/ntt/ntt/internal/crt"
	"github.com/ntt/ntt/internal/fft"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/transform"
)

// A Backend multiplies with the kernels of one instruction set. Its methods are
// those of ntt.Multiplier, without the checks.
type Backend struct {
	isa      isa.Set
	blocking Blocking
	limbs    *limbs.Kernels
	// montgomery and prime50 return the primes of the methods Montgomery62 and
	// Prime50, which they prepare when first called.
	montgomery, prime50 func() *primeSet
	complex             func() *fft.Plans
	direct              directCache
	thresholds
}

// NewBackend takes the butterflies of every instruction set, by preference. The
// last are the pure-Go ones.
func NewBackend(set isa.Set, kernels []*transform.ProductKernels, blocking Blocking) *Backend {
	b := &Backend{isa: set, blocking: blocking, limbs: limbs.For(set), thresholds: thresholdsFor(set)}
	first := func(p uint64) *transform.ProductKernels {
		return kernels[slices.IndexFunc(kernels, func(k *transform.ProductKernels) bool { return set.Includes(k.ISA) && k.Accepts(p) })]
	}
	lazy := func(primes *crt.Primes) func() *primeSet {
		return sync.OnceValue(func() *primeSet { return b.newPrimeSet(first(primes.List[0].P), primes) })
	}
	b.montgomery, b.prime50 = lazy(&crt.MontgomeryPrimes), lazy(&crt.FloatPrimes)
	if set == isa.AVX512IFMA {
		b.prime50 = lazy(&crt.IFMAPrimes)
	}
	b.complex = sync.OnceValue(func() *fft.Plans { return fft.NewPlans(set, b.limbs) })
	return b
}

// A primeSet is a list of primes, ready for products with one table of butterflies.
type primeSet struct {
	*crt.Converter
	*Blocking
	list       *crt.Primes
	limbs      *limbs.Kernels
	kernels    *transform.ProductKernels
	transforms []*transform.Product // by prime
}

func (b *Backend) newPrimeSet(k *transform.ProductKernels, primes *crt.Primes) *primeSet {
	s := &primeSet{
		Converter: crt.NewConverter(crt.For(b.isa, k.Arithmetic), b.limbs, primes),
		Blocking:  &b.blocking, list: primes, limbs: b.limbs, kernels: k,
	}
	for _, prime := range primes.List {
		s.transforms = append(s.transforms, transform.NewProduct(k, prime.P, prime.Root, primes.LogOrder, b.blocking.LeafWords))
	}
	return s
}
