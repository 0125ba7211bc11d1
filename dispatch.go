package ntt

import (
	"os"

	"github.com/ntt/ntt/internal/bridge"
	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/product"
	"github.com/ntt/ntt/internal/transform"
)

// A backend is the choice of kernels for one instruction set. No internal package
// knows which is in use: each is handed its set, or its tables.
type backend struct {
	isa      isa.Set
	products *product.Backend
	blocking transform.Blocking // of plans
}

// active is the back end in use. Only tests change it after start-up.
var active = newBackend(chooseSet(isa.Available(), os.Getenv("NTT_BACKEND")))

func init() { bridge.Products = func() *product.Backend { return active.products } }

// productKernels are the butterflies that products may use, by preference.
var productKernels = append(vectorProducts, genericProducts)

func newBackend(set isa.Set) backend {
	level1, level2 := isa.Caches()
	return backend{set, product.NewBackend(set, productKernels, product.BlockingFor(level1, level2)), transform.BlockingFor(level1)}
}

// chooseSet returns the set with the given name, or else the fastest.
func chooseSet(available []isa.Set, name string) isa.Set {
	for _, set := range available {
		if set.String() == name {
			return set
		}
	}
	return available[len(available)-1]
}

// planKernels returns the fastest kernels that serve a plan, or failing that the
// plain ones. A set's narrower kernels serve its short plans.
func planKernels(set isa.Set, q uint64, n int) *transform.PlanKernels {
	for _, k := range vectorPlans() {
		if set.Includes(k.ISA) && k.Serves(q, n) {
			return k
		}
	}
	for _, k := range [...]*transform.PlanKernels{generic61Plans, genericPlans} {
		if k.Serves(q, n) {
			return k
		}
	}
	return transform.PlainKernels
}

// Backend names the kernels in use: "generic", "avx2", "avx512", "avx512ifma"
// or "neon". It is the fastest that the CPU has, unless the environment
// variable NTT_BACKEND names another that it has.
func Backend() string { return active.isa.String() }
