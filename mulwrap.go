package ntt

import (
	"fmt"

	"github.com/ntt/ntt/internal/scratch"
)

// minWrapLen is the shortest length at which a cyclic transform can wrap.
const minWrapLen = 256

// MulWrap sets z = x*y modulo 2^(64*len(z)) - 1, fully reduced. It is right for
// any length, and costs about half a full product when len(z) is one that
// [WrapLen] returns.
//
// It panics if z is empty, shorter than an operand, overlaps one, or is past
// the limit of [Mul].
func MulWrap(z, x, y []uint64) { Multiplier{}.MulWrap(z, x, y) }

// WrapLen returns the least length, from n up, that suits [MulWrap]. Which
// lengths do may change between releases. It panics if n is negative or past
// the limit of [Mul].
func WrapLen(n int) int {
	checkLimbCount("WrapLen", n, 0)
	if n <= minWrapLen {
		return max(n, 1)
	}
	return ceilPow2(n)
}

func checkLimbCount(name string, n, least int) {
	if n < least || n > maxProductWords {
		panic(fmt.Sprintf("ntt: %s: a length of %d limbs is not between %d and %d", name, n, least, maxProductWords))
	}
}

// MulWrap is like the function [MulWrap], with m's settings.
func (m Multiplier) MulWrap(z, x, y []uint64) {
	m.checkWrap("MulWrap", z, x, y)
	m.mulWrap(z, x, y)
}

func (m Multiplier) checkWrap(name string, z, x, y []uint64) {
	m.checkProduct(name, z, x, y, len(z) >= max(len(x), len(y), 1), "at least len(x), len(y) and 1")
}

func (m Multiplier) mulWrap(z, x, y []uint64) {
	x, y = trim(x), trim(y)
	if len(x)+len(y) <= len(z) {
		m.mul(z, x, y)
		return
	}
	if l, ok := m.wrapLayout(len(z), len(x), len(y)); ok {
		product{layout: l, z: z, x: x, y: y, goal: wrappedGoal}.run()
		return
	}
	full := scratch.Get(len(x) + len(y))
	m.mul(full.Words, x, y)
	copyWords(z, full.Words[:len(z)])
	addWrapped(z, full.Words[len(z):])
	full.Release()
}

// wrapLayout returns the cyclic transform for a result of n limbs, if there is
// one and it is the way to go. As it does half the work of a full product, it
// wins from shorter operands.
func (m Multiplier) wrapLayout(n, xLen, yLen int) (layout, bool) {
	short := min(xLen, yLen)
	if n < minWrapLen || n != ceilPow2(n) || !m.transforms(active.integers.transformWins(max(xLen, yLen), 2*short)) {
		return layout{}, false
	}
	e, workers := m.engine(), m.workers(n)
	s := e.cheapest(xLen, yLen, n, workers)
	l := newLayout(e, s, n/s.width, workers)
	return l, l.length*l.width == n
}
