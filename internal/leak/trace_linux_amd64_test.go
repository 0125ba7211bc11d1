//go:build !race

package leak

import (
	"math"
	"math/bits"
	"strings"
	"syscall"
	"testing"
)

var (
	secret, sink uint64
	table        [4096]uint64
	secrets      = []uint64{0, 1, 0x1234567, 0xfedcba9876543}
)

//go:noinline
func touch() { sink++ }

func compareSecrets(f func()) error {
	return Compare(len(secrets), func(i int) { secret = secrets[i] }, f)
}

func TestCompareFindsPlantedLeaks(t *testing.T) {
	NeedPtrace(t)
	jumps := [2]func(){touch, func() { sink-- }}
	for _, c := range []struct {
		name, want string
		f          func()
	}{
		{"branch", "trace_linux_amd64_test.go:", func() {
			if secret&1 == 1 {
				touch()
			}
		}},
		{"branch that no secret takes", "a branch tests", func() {
			if secret > 1<<60 {
				touch()
			}
		}},
		{"loop", "a branch", func() {
			for x := secret; x != 0; x >>= 1 {
				touch()
			}
		}},
		{"indirect call", "depends", func() { jumps[secret&1]() }},
		{"load", "an address", func() { sink = table[secret&7] }},
		{"store", "an address", func() { table[secret&7] = 1 }},
		{"vector load", "an address", func() { *(*[4]uint64)(table[8:]) = [4]uint64(table[secret&7:]) }},
		{"system call", "a system call", func() { syscall.Getpid() }},
		{"division", "a division", func() { sink = secret / (sink | 1) }},
		{"wide division", "a division", func() { sink = bits.Rem64(1, secret, sink|3) }},
		{"floating-point division", "a division", func() { sink = math.Float64bits(float64(int64(secret)) / 3) }},
		{"square root", "a square root", func() { sink = math.Float64bits(math.Sqrt(float64(int64(secret)))) }},
		{"subnormal", "subnormal", func() { sink = math.Float64bits(math.Float64frombits(secret) * 3) }},
	} {
		err := compareSecrets(c.f)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error about %q", c.name, err, c.want)
		}
	}
}

func TestCompareAcceptsMaskedArithmetic(t *testing.T) {
	NeedPtrace(t)
	err := compareSecrets(func() {
		for i := range table[:10] {
			difference, borrow := bits.Sub64(3*secret+table[i], 1000, 0) // LEA is no access
			table[i] = difference + 1000&-borrow
		}
		copy(table[300:], table[:300])
		clear(table[:300])
	})
	if err != nil {
		t.Error(err)
	}
}

func TestCompareSurvivesAMovedStack(t *testing.T) {
	NeedPtrace(t)
	var descend func(depth int) byte
	descend = func(depth int) byte {
		var room [1 << 10]byte
		if room[depth%len(room)] = 1; depth > 0 {
			return descend(depth-1) + room[0]
		}
		return 0
	}
	loads := 0
	err := Compare(2, func(secret int) { loads++; descend(1000 * secret) }, touch)
	if err != nil || loads <= 2 {
		t.Errorf("got %v after %d loads, want a second attempt that passes", err, loads)
	}
}
