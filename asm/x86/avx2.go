package x86

import (
	"math"

	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

type avx2 struct{ *machine }

// AVX2 returns a unit that needs AVX2 and FMA, and writes to file.
func AVX2(file *File) vector.BarrettUnit {
	return avx2{&machine{File: file, width: reg.S256, pipeline: ir.Pipeline{Registers: 16, Width: 4, Reserve: 4}}}
}

func (avx2) Name() string { return "AVX2" }

func (u avx2) And(x, y v) v { return u.compute("and", simple, three(u.ctx.VPAND), x, y) }
func (u avx2) Or(x, y v) v  { return u.compute("or", simple, three(u.ctx.VPOR), x, y) }

// DotLow gets both cross products of a pair from one 32-bit multiply.
func (u avx2) DotLow(x, y []v) v {
	var cross, sum v
	for i := range x {
		pair := u.compute("mul32", multiply, u.ctx.VPMULLD, u.swapHalves(x[i]), y[i])
		if i > 0 {
			pair = u.compute("add32", simple, u.ctx.VPADDD, cross, pair)
		}
		cross, sum = pair, u.MulAdd32(sum, x[i], y[i])
	}
	return u.Add(u.Add(sum, u.ShiftLeft(cross, 32)), u.And(cross, u.Literal((1<<32-1)<<32)))
}

func (u avx2) NonNegative(x, y v) v {
	return u.compute("blend", simple, four(u.ctx.VBLENDVPD), x, y, x)
}

func (u avx2) FloatFloor(x v) v {
	return u.compute("floor", multiply, immediate(three(u.ctx.VROUNDPD), roundDown), x)
}

// Between 2^52 and 2^53 the low bits of a double are the integer itself.

func (u avx2) ToFloat(x v) v {
	bias := u.Literal(math.Float64bits(1 << 52))
	return u.FloatSub(u.Or(x, bias), bias)
}

func (u avx2) ToInt(x v) v {
	bias := u.Literal(math.Float64bits(3 << 51))
	return u.Sub(u.FloatAdd(x, bias), bias)
}

// Split exchanges halves, then neighbours. Each step is its own inverse.
func (u avx2) Split(x, y v, step int) (v, v) {
	if step == 0 {
		halves := four(u.ctx.VPERM2F128)
		return u.compute("lows", shuffle, immediate(halves, 0x20), x, y),
			u.compute("highs", shuffle, immediate(halves, 0x31), x, y)
	}
	return u.compute("evens", simple, u.ctx.VUNPCKLPD, x, y), u.compute("odds", simple, u.ctx.VUNPCKHPD, x, y)
}

func (u avx2) Join(x, y v, step int) (v, v) { return u.Split(x, y, step) }

func (u avx2) LaneTwiddles(a ir.Address, step int) v {
	if step == 0 {
		pair := u.read("pair", ir.Constant, two(u.ctx.VBROADCASTF128), memory(a))
		return u.compute("double", simple, immediate(u.ctx.VPERMILPD, 0b1100), pair)
	}
	return u.constant(memory(a))
}

func (u avx2) Interleave(even, odd v) (v, v) {
	x, y := u.Join(even, odd, 1)
	return u.Join(x, y, 0)
}

func (u avx2) Deinterleave(x, y v) (v, v) {
	x, y = u.Split(x, y, 0)
	return u.Split(x, y, 1)
}

func (u avx2) Window(x, y v, n int) v {
	middle := u.compute("middle", shuffle, immediate(four(u.ctx.VPERM2F128), 0x21), x, y)
	switch straddle := immediate(u.ctx.VSHUFPD, 0b0101); n {
	case 1:
		return u.compute("straddle", simple, straddle, x, middle)
	case 3:
		return u.compute("straddle", simple, straddle, middle, y)
	}
	return middle
}
