package neon

import (
	"fmt"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

type narrow struct {
	vector.Narrowed
	wide *unit
}

// Narrow returns a NEON unit with words of 16 or 32 bits.
func Narrow(wide vector.Unit, bits int) vector.NarrowUnit {
	return narrow{vector.Narrowed{Unit: wide, Size: bits / 8, Group: 1}, wide.(*unit)}
}

func (u narrow) Grouped(n int) vector.NarrowUnit {
	u.Group = n
	return u
}

// arrangements are by the size of an element in bytes, in Go's syntax and in Arm's.
var (
	arrangements    = map[int]string{2: "H8", 4: "S4", 8: "D2"}
	armArrangements = map[int]string{2: "8h", 4: "4s", 8: "2d"}
)

// onElements records an instruction that Go's assembler knows, on elements of so many bytes.
func (u narrow) onElements(mnemonic string, bytes int, x, y v) v {
	syntax := fmt.Sprintf("%s V<m>.%s, V<n>.%[2]s, V<d>.%[2]s", mnemonic, arrangements[bytes])
	return u.wide.compute(instruction{syntax, 0, simple}, x, y)
}

func (u narrow) Add(x, y v) v         { return u.onElements("VADD", u.Size, x, y) }
func (u narrow) Sub(x, y v) v         { return u.onElements("VSUB", u.Size, x, y) }
func (u narrow) NonNegative(x, y v) v { return u.onElements("VUMIN", u.Size, x, y) }

// product is a multiplication of the unit's words, whose size it adds to the encoding.
func (u narrow) product(mnemonic string, bits uint32, resultBytes int, factors string) instruction {
	syntax := fmt.Sprintf("%s v<d>.%s, v<n>.%s, v<m>.%[3]s", mnemonic, armArrangements[resultBytes], factors)
	return instruction{syntax, bits | uint32(u.Size/2)<<22, multiply}
}

func (u narrow) MulLow(x, y v) v {
	return u.wide.compute(u.product("mul", 0x4e209c00, u.Size, armArrangements[u.Size]), x, y)
}

func (u narrow) SubMul(z, x, y v) v {
	return u.wide.update(u.product("mls", 0x6e209400, u.Size, armArrangements[u.Size]), z, x, y)
}

func (u narrow) MulHigh(x, y v) v {
	lower := u.wide.compute(u.product("umull", 0x2e20c000, 2*u.Size, map[int]string{2: "4h", 4: "2s"}[u.Size]), x, y)
	upper := u.wide.compute(u.product("umull2", 0x6e20c000, 2*u.Size, armArrangements[u.Size]), x, y)
	return u.onElements("VUZP2", u.Size, lower, upper)
}

// repeat fills a vector with so many bytes of memory.
func (u narrow) repeat(a ir.Address, bytes int) v {
	w, a := u.wide, u.Scaled(a)
	if bytes == vectorBytes {
		return w.readAt(a, ir.Constant, "FMOVQ")
	}
	return w.function.Do(ir.Op{Name: fmt.Sprint("repeat", bytes, a), Kind: ir.Constant, Emit: func(dst ir.Register, _ []ir.Register) {
		w.line("VLD1R (%s), [V%d.%s]", w.pointer(a), dst, arrangements[bytes])
	}})
}

func (u narrow) Broadcast(a ir.Address) v { return u.repeat(a, u.Size) }

// Every Split is a perfect shuffle of groups, which leaves block i in the groups
// congruent to i.

func (u narrow) Split(x, y v, _ int) (v, v) { return u.Interleave(x, y) }
func (u narrow) Join(x, y v, _ int) (v, v)  { return u.Deinterleave(x, y) }
func (u narrow) Interleave(x, y v) (v, v)   { return u.shuffle("VZIP", x, y) }
func (u narrow) Deinterleave(x, y v) (v, v) { return u.shuffle("VUZP", x, y) }

func (u narrow) shuffle(mnemonic string, x, y v) (v, v) {
	bytes := u.Group * u.Size
	if bytes == vectorBytes {
		return x, y
	}
	return u.onElements(mnemonic+"1", bytes, x, y), u.onElements(mnemonic+"2", bytes, x, y)
}

func (u narrow) LaneTwiddles(a ir.Address, step int) v {
	x := u.repeat(a, 2<<step*u.Size)
	for copies := 1; copies < u.Group; copies *= 2 {
		x = u.onElements("VZIP1", u.Size, x, x)
	}
	return x
}
