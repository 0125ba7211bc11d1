package vector

import "github.com/ntt/ntt/asm/ir"

// A NarrowUnit is a Unit whose words, in lanes and in addresses, have 16 or 32 bits.
// Of the arithmetic it narrows only Add, Sub and NonNegative, which is the unsigned
// minimum.
type NarrowUnit interface {
	Unit
	Bits() int
	// Replicated loads 64 bits that the kernel does not write, and whose words are
	// all equal. Its address counts in 64-bit words.
	Replicated(a ir.Address) V
	// MulLow and MulHigh return the words of the unsigned product.
	MulLow(x, y V) V
	MulHigh(x, y V) V
	SubMul(z, x, y V) V // z - x*y
	// Grouped returns the unit whose Shuffles take n neighbouring lanes for one.
	Grouped(n int) NarrowUnit
}

// Narrowed is the part of a NarrowUnit that is the same on every instruction set.
type Narrowed struct {
	Unit
	Size  int // of a word, in bytes
	Group int // of the Shuffles, in words
}

func (u Narrowed) Bits() int  { return 8 * u.Size }
func (u Narrowed) Lanes() int { return u.Unit.Lanes() * 8 / u.Size }

// Scaled turns an offset of so many 64-bit words into one of as many narrow words.
func (u Narrowed) Scaled(a ir.Address) ir.Address {
	a.Offset = a.Offset / 8 * u.Size
	return a
}

func (u Narrowed) Load(a ir.Address) V                { return u.Unit.Load(u.Scaled(a)) }
func (u Narrowed) Store(a ir.Address, x V)            { u.Unit.Store(u.Scaled(a), x) }
func (u Narrowed) Locate(dst ir.Scalar, a ir.Address) { u.Unit.Locate(dst, u.Scaled(a)) }
func (u Narrowed) Replicated(a ir.Address) V          { return u.Unit.Broadcast(a) }

func (u Narrowed) Literal(word uint64) V {
	return u.Unit.Literal(word * ((1<<64 - 1) / (uint64(1)<<u.Bits() - 1)))
}
