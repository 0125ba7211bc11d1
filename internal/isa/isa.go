// Package isa names the instruction sets that there are kernels for, and finds
// which of them the CPU has.
package isa

// A Set is an instruction set, with every extension that its kernels use.
type Set int

// On each architecture a set includes those before it.
const (
	Generic Set = iota
	AVX2
	AVX512
	AVX512IFMA
	NEON
	// NEONSlowMultiplier is NEON on a core whose 64-bit scalar multiplier is so
	// slow that more of the vector kernels win.
	NEONSlowMultiplier
)

// String returns the name of the set's back end.
func (s Set) String() string {
	return [...]string{"generic", "avx2", "avx512", "avx512ifma", "neon", "neon"}[s]
}

// Includes reports whether the back end of s uses kernels that are made for t.
func (s Set) Includes(t Set) bool { return t == Generic || t <= s && (t >= NEON) == (s >= NEON) }

// Available lists the sets of this CPU's back ends, slowest first.
func Available() []Set { return append([]Set{Generic}, vectorSets()...) }

// Runnable is Available, and the set that suits the other kind of arm64 core.
func Runnable() []Set {
	sets := Available()
	if sets[len(sets)-1] >= NEON {
		return []Set{Generic, NEON, NEONSlowMultiplier}
	}
	return sets
}
