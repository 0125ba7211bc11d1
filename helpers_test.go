package ntt

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/modular"
)

const allOnes = 1<<64 - 1

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func repeated(word uint64, n int) []uint64 { return slices.Repeat([]uint64{word}, n) }

// junk returns words for a result to overwrite.
func junk(n int) []uint64 { return repeated(0xdeadbeefdeadbeef, n) }

// randomWords returns residues modulo q, or any words if q is zero.
func randomWords(r *rand.Rand, n int, q uint64) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		if words[i] = r.Uint64(); q != 0 {
			words[i] %= q
		}
	}
	return words
}

func intOf(limbs []uint64) *big.Int {
	bytes := make([]byte, 0, 8*len(limbs))
	for _, limb := range slices.Backward(limbs) {
		bytes = binary.BigEndian.AppendUint64(bytes, limb)
	}
	return new(big.Int).SetBytes(bytes)
}

func limbsOfInt(x *big.Int, n int) []uint64 {
	bytes, limbs := x.FillBytes(make([]byte, 8*n)), make([]uint64, n)
	for i := range limbs {
		limbs[n-1-i] = binary.BigEndian.Uint64(bytes[8*i:])
	}
	return limbs
}

// wantWords fails the test at the first difference.
func wantWords(t testing.TB, got, want []uint64, format string, args ...any) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %d words, want %d", fmt.Sprintf(format, args...), len(got), len(want))
	}
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("%s: word %d of %d is %#x, want %#x", fmt.Sprintf(format, args...), i, len(got), got[i], want[i])
		}
	}
}

// wantResult gives f a result full of junk, and checks it and the words on both
// sides, which its capacity does not protect.
func wantResult(t testing.TB, f func(z []uint64), want []uint64, format string, args ...any) {
	t.Helper()
	const margin = 8
	room := junk(len(want) + 2*margin)
	z := room[margin:][:len(want)]
	f(z)
	wantWords(t, z, want, format, args...)
	wantWords(t, slices.Concat(room[:margin], room[margin+len(z):]), junk(2*margin), "around "+format, args...)
}

// wantPanic checks that f panics with a message of ours that has the given words.
func wantPanic(t *testing.T, words string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if message, _ := recover().(string); !strings.HasPrefix(message, "ntt: ") || !strings.Contains(message, words) {
			t.Errorf("panic %q, want one about %q", message, words)
		}
	}()
	f()
}

// tinyBlocking takes operands of a few thousand limbs through every level of
// blocking, computed twiddles and all workers.
var tinyBlocking = blocking{
	leafWords: 512, wholeWords: 1024, rowWords: 256, stripWords: 2048,
	tableWords: 512, batchWords: 1 << 14, workerVectors: 12,
}

// withBlocking changes the blocking for one test. It replaces the engines too,
// whose tables may have grown past the new bound.
func withBlocking(t testing.TB, b blocking) {
	old := tuning
	tuning = b
	t.Cleanup(func() { tuning = old })
	for _, b := range backends {
		montgomery, prime50 := b.montgomery, b.prime50
		b.montgomery = lazyEngine(montgomery().kernels, &montgomeryFamily)
		b.prime50 = lazyEngine(prime50().kernels, prime50().family)
		t.Cleanup(func() { b.montgomery, b.prime50 = montgomery, prime50 })
	}
}

// forEachBackend runs f as a subtest on every back end that the CPU has.
func forEachBackend(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func(b *backend) { active = b }(active)
	for _, active = range backends {
		t.Run(active.name, f)
	}
}

// eachBackend is forEachBackend without subtests, for fuzz targets.
func eachBackend(f func()) {
	defer func(b *backend) { active = b }(active)
	for _, active = range backends {
		f()
	}
}

// primeFrom returns the first prime that is 1 modulo order, going from start
// towards end, or zero if there is none.
func primeFrom(start, end, order uint64) uint64 {
	up := start < end
	for k := (start - 1) / order; ; {
		p := k*order + 1
		if up && (p > end || k > allOnes/order) || !up && p < end {
			return 0
		}
		if (p >= start || !up) && p > 2 && modular.IsPrime(p) {
			return p
		}
		if up {
			k++
		} else if k--; k == allOnes {
			return 0
		}
	}
}

// short picks a size by whether tests run with -short.
func short[T any](brief, full T) T {
	if testing.Short() {
		return brief
	}
	return full
}
