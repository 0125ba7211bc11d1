// Package vector is the interface between arithmetics and instruction sets.
package vector

import "github.com/ntt/ntt/asm/ir"

// V is a vector of 64-bit lanes.
type V = *ir.Value

// A Unit is an instruction set's vector unit. Its methods record instructions
// in the function being written. None may take a time that depends on data.
type Unit interface {
	ir.Machine
	Memory
	Shuffles
	Integers
	Floats
	// Name ends the names of the unit's kernels.
	Name() string
	Lanes() int
	Function() *ir.Function
}

// Memory moves vectors. No address needs any alignment.
type Memory interface {
	Load(a ir.Address) V
	Store(a ir.Address, x V)
	// Broadcast fills the lanes with a word that the kernel does not write.
	Broadcast(a ir.Address) V
	Literal(word uint64) V
}

// Shuffles let the last layers of a transform work within a pair of vectors,
// which hold 2*Lanes consecutive elements before step 0.
type Shuffles interface {
	// Split rearranges the pair so that the butterflies of the next layer,
	// which has 2<<step blocks in the pair, join equal lanes. After the last
	// step x holds the even elements and y the odd ones. Join undoes Split.
	Split(x, y V, step int) (V, V)
	Join(x, y V, step int) (V, V)
	// LaneTwiddles loads 2<<step words, each into the lanes where Split has
	// put its block.
	LaneTwiddles(a ir.Address, step int) V
	// Interleave merges even and odd elements into consecutive ones, and
	// Deinterleave undoes it.
	Interleave(even, odd V) (V, V)
	Deinterleave(x, y V) (even, odd V)
	// Window returns a vector of the pair's lanes from the n-th on, for 0 < n < Lanes.
	Window(x, y V, n int) V
}

// Integers is arithmetic modulo 2^64.
type Integers interface {
	Add(x, y V) V
	Sub(x, y V) V
	And(x, y V) V
	Or(x, y V) V
	ShiftLeft(x V, n int) V
	ShiftRight(x V, n int) V
	// NonNegative returns x if its top bit is clear, else y. It requires
	// y = x + m with 0 < m < 2^63, and -m <= x < m as a signed number.
	NonNegative(x, y V) V
	// Low and High return a half of each lane, fit only to be a factor of
	// MulAdd32 or MulAddSigned32. Those return sum + x*y; sum may be nil.
	Low(x V) V
	High(x V) V
	MulAdd32(sum, x, y V) V
	MulAddSigned32(sum, x, y V) V
	// DotLow returns the low word of x[0]*y[0] + x[1]*y[1] + ...
	DotLow(x, y []V) V
}

// Floats is double-precision arithmetic, rounded once to nearest whatever the
// thread's mode.
type Floats interface {
	FloatAdd(x, y V) V
	FloatSub(x, y V) V
	FloatMul(x, y V) V
	FloatMulAdd(x, y, z V) V // x*y + z
	FloatMulSub(x, y, z V) V // x*y - z
	FloatSubMul(z, x, y V) V // z - x*y
	FloatFloor(x V) V
	// ToFloat converts an integer in [0, 2^52). ToInt converts a whole number
	// in (-2^51, 2^51) to a signed integer.
	ToFloat(x V) V
	ToInt(x V) V
}

// A Prefetcher can also ask for a cache line ahead of its use. The address need
// not be valid.
type Prefetcher interface{ Prefetch(a ir.Address) }

// A BarrettUnit also shifts each lane by its own count, below 64.
type BarrettUnit interface {
	Unit
	ShiftLeftBy(x, count V) V
	ShiftRightBy(x, count V) V
}

// An IFMAUnit also multiplies the low 52 bits of two lanes, and adds the low
// or the high 52 bits of the product to a third, which may be nil.
type IFMAUnit interface {
	BarrettUnit
	MulAddLow52(sum, x, y V) V
	MulAddHigh52(sum, x, y V) V
}
