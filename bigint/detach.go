package bigint

// Keeping operands off the heap.
//
// Package ntt hands its operands to other goroutines, so the compiler would move
// those of every caller to the heap, even for a call that goes straight to
// math/big: big.NewInt(3) as an argument would cost an allocation.
//
// A long operand is on the heap already. Every method of big.Int, SetBits
// included, stores its words through the receiver, which puts them there; only
// big.NewInt leaves its one limb on the stack. So short operands are copied, and
// the words of long ones are hidden from escape analysis.

import (
	"math/big"
	"runtime"
	"unsafe"
)

// stackLimbs is the longest operand that is taken to be on a stack. It leaves
// room for types that embed a few words by way of package unsafe.
const stackLimbs = 4

// detach returns a read-only number equal to x, which may escape though x does not.
func detach(x *big.Int) *big.Int { return detachInto(new(big.Int), x) }

func detachInto(z, x *big.Int) *big.Int {
	return negateIf(z.SetBits(detachedWords(x)), x.Sign() < 0)
}

// detachedLimbs is limbs(detach(x)).
func detachedLimbs(x *big.Int) []uint64 { return asLimbs(detachedWords(x)) }

func detachedWords(x *big.Int) []big.Word {
	words := x.Bits()
	if size(x) <= stackLimbs {
		return append([]big.Word(nil), words...)
	}
	address := uintptr(unsafe.Pointer(&words[0]))
	first := *(**big.Word)(unsafe.Pointer(&address))
	runtime.KeepAlive(&words[0])
	return unsafe.Slice(first, len(words))
}
