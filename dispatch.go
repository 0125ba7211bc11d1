package ntt

import "os"

// A backend is the set of kernels for one instruction set.
type backend struct {
	name  string
	limbs *limbKernels
}

var genericBackend = &backend{name: "generic", limbs: genericLimbs}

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
