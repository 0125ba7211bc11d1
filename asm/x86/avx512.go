package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

type avx512 struct{ *machine }

// AVX512 returns a unit that needs AVX-512 F and DQ, and writes to file. Only
// its 52-bit multiplies need IFMA.
func AVX512(file *File) vector.IFMAUnit {
	return avx512{&machine{File: file, width: reg.S512, pipeline: ir.Pipeline{Registers: 32, Width: 4, Reserve: 7}}}
}

func (avx512) Name() string { return "AVX512" }

func (u avx512) And(x, y v) v         { return u.compute("and", simple, u.ctx.VPANDQ, x, y) }
func (u avx512) Or(x, y v) v          { return u.compute("or", simple, u.ctx.VPORQ, x, y) }
func (u avx512) NonNegative(x, y v) v { return u.compute("min", simple, u.ctx.VPMINUQ, x, y) }
func (u avx512) ToFloat(x v) v        { return u.compute("float", multiply, u.ctx.VCVTQQ2PD, x) }
func (u avx512) ToInt(x v) v          { return u.compute("int", multiply, u.ctx.VCVTTPD2QQ, x) }

func (u avx512) FloatFloor(x v) v {
	return u.compute("floor", multiply, immediate(u.ctx.VRNDSCALEPD, roundDown), x)
}

func (u avx512) DotLow(x, y []v) v {
	var sum v
	for i := range x {
		sum = u.accumulate(sum, u.compute("mullow", multiply, u.ctx.VPMULLQ, x[i], y[i]))
	}
	return sum
}

func (u avx512) MulAddLow52(sum, x, y v) v  { return u.ifma("low52", u.ctx.VPMADD52LUQ, sum, x, y) }
func (u avx512) MulAddHigh52(sum, x, y v) v { return u.ifma("high52", u.ctx.VPMADD52HUQ, sum, x, y) }

func (u avx512) ifma(name string, f instruction, sum, x, y v) v {
	if sum == nil {
		// Clearing a register is cheaper than copying a zero.
		emit := func(dst ir.Register, in []ir.Register) {
			u.ctx.VPXORQ(u.vector(dst), u.vector(dst), u.vector(dst))
			f(u.vector(in[1]), u.vector(in[0]), u.vector(dst))
		}
		return u.function.Do(ir.Op{Name: name, Latency: multiply, Apart: true, Emit: emit}, x, y)
	}
	emit := func(dst ir.Register, in []ir.Register) { f(u.vector(in[2]), u.vector(in[1]), u.vector(dst)) }
	return u.function.Do(ir.Op{Name: name, Latency: multiply, Overwrites: []int{0}, Emit: emit}, sum, x, y)
}

// Every Split is a perfect shuffle. It leaves block i in the lanes congruent
// to i, so twiddles load by broadcast, and one more restores the order.
func (u avx512) Split(x, y v, _ int) (v, v) { return u.Interleave(x, y) }
func (u avx512) Join(x, y v, _ int) (v, v)  { return u.Deinterleave(x, y) }

func (u avx512) LaneTwiddles(a ir.Address, step int) v {
	switch step {
	case 0:
		return u.read("pair", ir.Constant, u.ctx.VBROADCASTF64X2, memory(a))
	case 1:
		return u.read("quad", ir.Constant, u.ctx.VBROADCASTF64X4, memory(a))
	}
	return u.constant(memory(a))
}

func (u avx512) Interleave(even, odd v) (v, v) {
	return u.permute(even, odd, 0, 8, 1, 9, 2, 10, 3, 11), u.permute(even, odd, 4, 12, 5, 13, 6, 14, 7, 15)
}

func (u avx512) Deinterleave(x, y v) (v, v) {
	return u.permute(x, y, 0, 2, 4, 6, 8, 10, 12, 14), u.permute(x, y, 1, 3, 5, 7, 9, 11, 13, 15)
}

func (u avx512) Window(x, y v, n int) v {
	return u.compute(fmt.Sprint("window", n), shuffle, immediate(u.ctx.VALIGNQ, n), y, x)
}

// permute picks lanes from the sixteen of x and y.
func (u avx512) permute(x, y v, lanes ...uint64) v {
	emit := func(dst ir.Register, in []ir.Register) {
		x, index, y := u.vector(in[0]), u.vector(in[1]), u.vector(in[2])
		if dst == in[0] {
			u.ctx.VPERMT2PD(y, index, x)
		} else {
			u.ctx.VPERMI2PD(y, x, index)
		}
	}
	op := ir.Op{Name: "permute", Latency: shuffle, Overwrites: []int{0, 1}, Emit: emit}
	return u.function.Do(op, x, u.constant(u.literal(lanes...)), y)
}
