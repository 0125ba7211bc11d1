// Package testkit has what the tests of several packages share.
package testkit

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// WantWords fails the test at the first difference.
func WantWords(t testing.TB, got, want []uint64, format string, args ...any) {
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

// WantResult gives f a result full of junk, and checks it and the words on both
// sides, which its capacity does not protect.
func WantResult(t testing.TB, f func(z []uint64), want []uint64, format string, args ...any) {
	t.Helper()
	const margin = 8
	room := Junk(len(want) + 2*margin)
	z := room[margin:][:len(want)]
	f(z)
	WantWords(t, z, want, format, args...)
	WantWords(t, slices.Concat(room[:margin], room[margin+len(z):]), Junk(2*margin), "around "+format, args...)
}

// WantPanic is WantPanicIn for the root package.
func WantPanic(t *testing.T, words string, f func()) {
	t.Helper()
	WantPanicIn(t, "ntt", words, f)
}

// WantPanicIn checks that f panics with a message of a package that has the given words.
func WantPanicIn(t *testing.T, pkg, words string, f func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if message, _ := recover().(string); !strings.HasPrefix(message, pkg+": ") || !strings.Contains(message, words) {
			t.Errorf("panic %q, want one about %q", message, words)
		}
	}()
	f()
}

// Short picks a size by whether tests run with -short.
func Short[T any](brief, full T) T {
	if testing.Short() {
		return brief
	}
	return full
}
