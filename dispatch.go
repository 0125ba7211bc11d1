package ntt

import (
	"os"
	"sync"
)

// A backend is the set of kernels for one instruction set.
type backend struct {
	name  string
	limbs *limbKernels
	// montgomery and prime50 return the engines of the methods Montgomery62 and
	// Prime50, which they build when first called.
	montgomery, prime50 func() *engine
	// plans and elements list kernels by preference. The first that accepts a
	// modulus serves it.
	plans, elements       []*kernels
	scaleAdd              unaryKernel
	integers, polynomials threshold
}

// A threshold is the length of the shorter operand from which transforms win:
// if the other is as long, and if it is far longer. TestCalibrate measures both.
type threshold struct{ balanced, lopsided int }

// transformWins goes by the size of the schoolbook product between the two.
func (t threshold) transformWins(long, short int) bool {
	return short >= t.balanced || short >= t.lopsided && long >= 2*t.balanced*t.balanced/short
}

func lazyEngine(k *kernels, f *family) func() *engine {
	return sync.OnceValue(func() *engine { return newEngine(k, f, familyLogOrder) })
}

var genericBackend = &backend{
	name:        "generic",
	limbs:       genericLimbs,
	montgomery:  lazyEngine(genericKernels, &montgomeryFamily),
	prime50:     lazyEngine(genericKernels, &floatFamily),
	plans:       []*kernels{generic61Kernels, genericKernels},
	scaleAdd:    scaleAddGeneric,
	integers:    threshold{1240, 410},
	polynomials: threshold{160, 65},
}

// backends lists what this CPU can run, slowest first.
var backends = append([]*backend{genericBackend}, vectorBackends()...)

// active is the back end in use. Only tests change it after start-up.
var active = chooseBackend(backends, os.Getenv("NTT_BACKEND"))

// chooseBackend returns the back end with the given name, or else the fastest.
func chooseBackend(available []*backend, name string) *backend {
	for _, b := range available {
		if b.name == name {
			return b
		}
	}
	return available[len(available)-1]
}

// Backend names the kernels in use: "generic", "avx2", "avx512", "avx512ifma"
// or "neon". It is the fastest that the CPU has, unless the environment
// variable NTT_BACKEND names another that it has.
func Backend() string { return active.name }
