package ntt

import (
	"fmt"
	"runtime"
)

// A Method is an algorithm for products. All give the same results.
type Method int

// Every method but Auto is used whatever the size, and on every back end.
const (
	// Auto picks the fastest method for each product.
	Auto Method = iota
	// Schoolbook multiplies every limb by every other.
	Schoolbook
	// Karatsuba halves the operands at least once, and until Schoolbook is
	// faster. For polynomials it is the same as Schoolbook.
	Karatsuba
	// Montgomery62 transforms modulo the primes that Primes returns.
	Montgomery62
	// Prime50 transforms modulo primes of about 50 bits: with IFMA where the
	// CPU has it, and in double precision on the other vector back ends.
	Prime50
)

var methodNames = [...]string{"Auto", "Schoolbook", "Karatsuba", "Montgomery62", "Prime50"}

// String returns the name of the method's constant.
func (m Method) String() string {
	if m < Auto || m > Prime50 {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m]
}

// A Multiplier says how products are computed. The zero value is what [Mul],
// [MulWrap] and [MulPoly] use.
type Multiplier struct {
	// Workers is the most goroutines that one product uses, the caller's
	// included; a small product uses fewer. Zero means GOMAXPROCS.
	Workers int
	// Method forces an algorithm, unless it is Auto.
	Method Method
}

func (m Multiplier) check() {
	if m.Workers < 0 || m.Method < Auto || m.Method > Prime50 {
		panic(fmt.Sprintf("ntt: Multiplier has Workers %d and Method %v", m.Workers, m.Method))
	}
}

// transforms reports whether a product goes through transforms, given whether
// it is large enough for them to win.
func (m Multiplier) transforms(large bool) bool {
	return m.Method >= Montgomery62 || m.Method == Auto && large
}

func (m Multiplier) engine() *engine {
	if m.Method == Montgomery62 || m.Method == Auto && active == genericBackend {
		return active.montgomery()
	}
	return active.prime50()
}

// workers returns the limit for a result of n words. It does not ask the
// runtime, which takes a lock, when one worker is all that could pay.
func (m Multiplier) workers(n int) int {
	switch {
	case n < tuning.workerVectors/2:
		return 1
	case m.Workers == 0:
		return runtime.GOMAXPROCS(0)
	}
	return min(m.Workers, maxRows)
}
