package x86

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// This file has the instructions that AVX2 and AVX-512 share.

type v = vector.V

// Latencies in cycles, as on Zen 5. They only steer the schedule.
const (
	simple   = 2
	multiply = 4
	shuffle  = 5
)

// roundDown is the immediate that rounds to an integer downwards, whatever the mode.
const roundDown = 0b1001

// An instruction is an avo method, which takes its operands in Go's order.
type instruction = func(...operand.Op)

func two(f func(a, b operand.Op)) instruction {
	return func(ops ...operand.Op) { f(ops[0], ops[1]) }
}

func three(f func(a, b, c operand.Op)) instruction {
	return func(ops ...operand.Op) { f(ops[0], ops[1], ops[2]) }
}

func four(f func(a, b, c, d operand.Op)) instruction {
	return func(ops ...operand.Op) { f(ops[0], ops[1], ops[2], ops[3]) }
}

// immediate fixes an instruction's first operand.
func immediate(f instruction, n int) instruction {
	return func(ops ...operand.Op) { f(append([]operand.Op{operand.U8(n)}, ops...)...) }
}

// compute records an instruction that overwrites no argument. The arguments
// are in Intel's order.
func (m *machine) compute(name string, latency int, f instruction, args ...v) v {
	return m.function.Do(ir.Op{Name: name, Latency: latency, Emit: func(dst ir.Register, in []ir.Register) {
		var ops []operand.Op
		for i := range in {
			ops = append(ops, m.vector(in[len(in)-1-i]))
		}
		f(append(ops, m.vector(dst))...)
	}}, args...)
}

func (m *machine) read(name string, kind ir.Kind, f instruction, from operand.Mem) v {
	return m.function.Do(ir.Op{Name: name + from.Asm(), Kind: kind, Emit: func(dst ir.Register, _ []ir.Register) {
		f(from, m.vector(dst))
	}})
}

func (m *machine) Load(a ir.Address) v { return m.read("load", ir.Load, m.ctx.VMOVUPD, memory(a)) }

func (m *machine) constant(from operand.Mem) v {
	return m.read("constant", ir.Constant, m.ctx.VMOVUPD, from)
}

func (m *machine) broadcast(from operand.Mem) v {
	x := m.read("broadcast", ir.Constant, m.ctx.VBROADCASTSD, from)
	if m.sources == nil {
		m.sources = map[v]operand.Mem{}
	}
	m.sources[x] = from
	return x
}

func (m *machine) Broadcast(a ir.Address) v { return m.broadcast(memory(a)) }
func (m *machine) Literal(word uint64) v    { return m.broadcast(m.literal(word)) }

func (m *machine) Store(a ir.Address, x v) {
	to := memory(a)
	m.function.Do(ir.Op{Name: "store" + to.Asm(), Kind: ir.Store, Emit: func(_ ir.Register, in []ir.Register) {
		m.ctx.VMOVUPD(m.vector(in[0]), to)
	}}, x)
}

func (m *machine) Prefetch(a ir.Address) {
	line := memory(a)
	m.function.Do(ir.Op{Name: "prefetch" + line.Asm(), Kind: ir.Store, Emit: func(ir.Register, []ir.Register) {
		m.ctx.PREFETCHT1(line)
	}})
}

func (m *machine) Add(x, y v) v { return m.compute("add", simple, m.ctx.VPADDQ, x, y) }
func (m *machine) Sub(x, y v) v { return m.compute("sub", simple, m.ctx.VPSUBQ, x, y) }

func (m *machine) ShiftLeft(x v, n int) v {
	return m.compute(fmt.Sprint("shl", n), simple, immediate(m.ctx.VPSLLQ, n), x)
}

func (m *machine) ShiftRight(x v, n int) v {
	return m.compute(fmt.Sprint("shr", n), simple, immediate(m.ctx.VPSRLQ, n), x)
}

func (m *machine) ShiftLeftBy(x, n v) v  { return m.compute("shlv", simple, m.ctx.VPSLLVQ, x, n) }
func (m *machine) ShiftRightBy(x, n v) v { return m.compute("shrv", simple, m.ctx.VPSRLVQ, x, n) }

// Low costs nothing: the multiplies ignore the upper halves.
func (m *machine) Low(x v) v { return x }

// High reads the half of a broadcast word from memory, so that it too is a
// constant, which needs no spill.
func (m *machine) High(x v) v {
	if from, ok := m.sources[x]; ok {
		return m.read("half", ir.Constant, m.ctx.VBROADCASTSS, from.Offset(4))
	}
	return m.swapHalves(x)
}

func (m *machine) swapHalves(x v) v {
	return m.compute("swap", simple, immediate(m.ctx.VPSHUFD, 0b10_11_00_01), x)
}

func (m *machine) MulAdd32(sum, x, y v) v {
	return m.accumulate(sum, m.compute("mulu", multiply, m.ctx.VPMULUDQ, x, y))
}

func (m *machine) MulAddSigned32(sum, x, y v) v {
	return m.accumulate(sum, m.compute("muls", multiply, m.ctx.VPMULDQ, x, y))
}

func (m *machine) accumulate(sum, term v) v {
	if sum == nil {
		return term
	}
	return m.Add(sum, term)
}

// rounded is compute for an instruction that depends on the rounding mode.
func (m *machine) rounded(name string, latency int, f instruction, x, y v) v {
	m.rounds = true
	return m.compute(name, latency, f, x, y)
}

func (m *machine) FloatAdd(x, y v) v { return m.rounded("fadd", simple, m.ctx.VADDPD, x, y) }
func (m *machine) FloatSub(x, y v) v { return m.rounded("fsub", simple, m.ctx.VSUBPD, x, y) }
func (m *machine) FloatMul(x, y v) v { return m.rounded("fmul", multiply, m.ctx.VMULPD, x, y) }

func (m *machine) FloatMulAdd(x, y, z v) v {
	return m.fused("fmadd", m.ctx.VFMADD213PD, m.ctx.VFMADD231PD, x, y, z)
}

func (m *machine) FloatMulSub(x, y, z v) v {
	return m.fused("fmsub", m.ctx.VFMSUB213PD, m.ctx.VFMSUB231PD, x, y, z)
}

func (m *machine) FloatSubMul(z, x, y v) v {
	return m.fused("fnmadd", m.ctx.VFNMADD213PD, m.ctx.VFNMADD231PD, x, y, z)
}

// fused records a multiply-add, in the form that overwrites a dead argument.
func (m *machine) fused(name string, ontoFactor, ontoAddend instruction, x, y, z v) v {
	m.rounds = true
	emit := func(dst ir.Register, in []ir.Register) {
		x, y, z := m.vector(in[0]), m.vector(in[1]), m.vector(in[2])
		switch dst {
		case in[2]:
			ontoAddend(y, x, z)
		case in[0]:
			ontoFactor(z, y, x)
		default:
			ontoFactor(z, x, y)
		}
	}
	return m.function.Do(ir.Op{Name: name, Latency: multiply, Overwrites: []int{2, 0, 1}, Emit: emit}, x, y, z)
}
