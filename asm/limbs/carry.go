package limbs

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A carryOp is addition or subtraction. A borrow counts as a carry.
type carryOp struct {
	name, sign      string
	withCarry       func(src, dst operand.Op)
	vector, inverse func(...operand.Op)
	wrapped         operand.U8 // how a result compares with x if it has made a carry
	passing         operand.U8 // truth table of each bit of a result that passes a carry on
}

// Predicates of VPCMPUQ.
const (
	equal   = operand.U8(0)
	less    = operand.U8(1)
	greater = operand.U8(6)
)

// Constant truth tables of VPTERNLOGQ.
const (
	allZeros = operand.U8(0x00)
	allOnes  = operand.U8(0xff)
)

func (e emitter) addition() carryOp {
	return carryOp{"add", "+", e.ADCQ, e.VPADDQ, e.VPSUBQ, less, allOnes}
}

func (e emitter) subtraction() carryOp {
	return carryOp{"sub", "-", e.SBBQ, e.VPSUBQ, e.VPADDQ, greater, allZeros}
}

// afterWrap orders a limb's values before and after op, if op has wrapped around.
func (op carryOp) afterWrap(before, after operand.Op) (lower, higher operand.Op) {
	if op.wrapped == less {
		return after, before
	}
	return before, after
}

func carryDoc(kernel, field, sign string) string {
	return fmt.Sprintf("%s sets z = x %s y %[2]s carry, as Kernels.%s describes.", kernel, sign, field)
}

// carryKernel starts the function for op, and loads its arguments.
func (e emitter) carryKernel(op carryOp, suffix string) (z, x, y, n reg.Register, carry reg.GPVirtual) {
	name := op.name + suffix
	e.kernel(name, "func(z, x, y []uint64, carry uint64) uint64", carryDoc(name, op.name, op.sign))
	carry = e.GP64()
	e.Load(e.Param("carry"), carry)
	return e.base("z", e.GP64()), e.base("x", e.GP64()), e.base("y", e.GP64()), e.length("z", e.GP64()), carry
}

// carryAVX2 emits op on AVX2 vectors, for as long as each carry stops in the limb
// that it enters. From the first block in which one does not, and for the last few
// limbs, it runs a chain through the carry flag.
func (e emitter) carryAVX2(op carryOp) {
	const blockVectors, size = 4, vectorSize / 2
	const blockLimbs = blockVectors * size / limbSize
	z, x, y, n, carry := e.carryKernel(op, "AVX2")
	e.NEGQ(carry)
	e.CMPQ(n, imm(blockLimbs))
	e.JLT(to("chain"))
	e.Comment("With their top bits flipped, limbs compare as signed numbers.")
	flip, made := e.YMM(), e.YMM()
	e.VPBROADCASTQ(e.literal(1<<63), flip)
	e.VMOVQ(carry, made.AsX())
	e.VPBROADCASTQ(made.AsX(), made)

	e.Label("vectors")
	var results [blockVectors]reg.Register
	below := made
	for i := range results {
		a, partial, makes, entering, result := e.YMM(), e.YMM(), e.YMM(), e.YMM(), e.YMM()
		e.VPXOR(at(x, i*size), flip, a)
		op.vector(at(y, i*size), a, partial)
		lower, higher := op.afterWrap(a, partial)
		e.VPCMPGTQ(lower, higher, makes)
		e.VPERM2I128(operand.U8(0x21), makes, below, entering)
		e.VPALIGNR(operand.U8(limbSize), entering, makes, entering)
		op.inverse(entering, partial, result)
		e.VTESTPD(op.afterWrap(partial, result))
		e.JCC(to("leave_vectors"))
		results[i], below = result, makes
	}
	for i, result := range results {
		e.VPXOR(flip, result, result)
		e.VMOVDQU(result, at(z, i*size))
	}
	e.VMOVDQA(below, made)
	e.advance(blockVectors*size, x, y, z)
	e.SUBQ(imm(blockLimbs), n)
	e.CMPQ(n, imm(blockLimbs))
	e.JGE(to("vectors"))
	e.Label("leave_vectors")
	e.VMOVMSKPD(made, carry.As32())
	e.SHRQ(operand.U8(3), carry)
	e.VZEROUPPER()

	e.Label("chain")
	// loop does count steps of the given number of limbs.
	loop := func(label string, count reg.Register, limbs int) {
		e.JMP(to(label + "_next"))
		e.Label(label)
		for i := range limbs {
			limb := e.GP64()
			e.MOVQ(at(x, i*limbSize), limb)
			op.withCarry(at(y, i*limbSize), limb)
			e.MOVQ(limb, at(z, i*limbSize))
		}
		e.advance(limbs*limbSize, x, y, z)
		e.Label(label + "_next")
		e.DECQ(count)
		e.JGE(to(label))
	}
	blocks := e.GP64()
	e.MOVQ(n, blocks)
	e.SHRQ(operand.U8(3), blocks)
	e.ANDQ(imm(7), n)
	e.NEGQ(carry)
	loop("block", blocks, 8)
	loop("limb", n, 1)
	e.SETCS(carry.As8())
	e.MOVBQZX(carry.As8(), carry)
	e.Store(carry, e.ReturnIndex(0))
	e.RET()
}

// lookAhead returns, as bits, the lanes that a carry enters. It takes the lanes
// that make a carry and those that pass one on, which are disjoint, and one
// scalar addition ripples through them all. carry goes into the first lane, and
// is replaced by what leaves the last.
func (e emitter) lookAhead(makes, passes reg.Register, lanes int, carry reg.GPVirtual) reg.GPVirtual {
	entered, passed := e.GP64(), e.GP64()
	e.KMOVW(makes, entered.As32())
	e.KMOVW(passes, passed.As32())
	e.LEAQ(operand.Mem{Base: passed, Index: entered, Scale: 2}, entered)
	e.ADDQ(entered, carry)
	e.XORQ(carry, passed)
	e.SHRQ(operand.U8(lanes), carry)
	return passed
}

// carryLookAhead emits op on AVX-512 vectors.
func (e emitter) carryLookAhead(op carryOp) {
	z, x, y, n, carry := e.carryKernel(op, "AVX512")
	minusOne, passing := e.ZMM(), e.ZMM()
	e.VPTERNLOGQ(allOnes, minusOne, minusOne, minusOne)
	e.VPTERNLOGQ(op.passing, passing, passing, passing)
	// combine returns a op b in each lane, and what each lane does with carries.
	combine := func(a, b operand.Op) (result, makes, passes reg.Register) {
		result, makes, passes = e.ZMM(), e.K(), e.K()
		op.vector(b, a, result)
		e.VPCMPUQ(op.wrapped, a, result, makes)
		e.VPCMPUQ(equal, passing, result, passes)
		return result, makes, passes
	}

	e.JMP(to("pair_next"))
	e.Label("pair")
	var results, makes, passes [2]reg.Register
	for i := range results {
		a := e.ZMM()
		e.VMOVDQU64(at(x, i*vectorSize), a)
		results[i], makes[i], passes[i] = combine(a, at(y, i*vectorSize))
	}
	e.KUNPCKBW(makes[0], makes[1], makes[0])
	e.KUNPCKBW(passes[0], passes[1], passes[0])
	entered := [2]reg.Register{e.K(), e.K()}
	e.KMOVW(e.lookAhead(makes[0], passes[0], 16, carry).As32(), entered[0])
	e.KSHIFTRW(operand.U8(8), entered[0], entered[1])
	for i, result := range results {
		op.inverse(minusOne, result, entered[i], result)
		e.VMOVDQU64(result, at(z, i*vectorSize))
	}
	e.advance(2*vectorSize, x, y, z)
	e.Label("pair_next")
	e.SUBQ(imm(16), n)
	e.JGE(to("pair"))
	e.ADDQ(imm(16), n)
	e.JEQ(to("done"))

	e.Label("tail")
	e.Comment("Take up to eight limbs in the last lanes. The others pass the carry on.")
	taken := e.GP64()
	e.MOVL(operand.U32(8), taken.As32())
	e.CMPQ(n, taken)
	e.CMOVQLT(n, taken)
	for _, p := range []reg.Register{x, y, z} {
		e.LEAQ(limbAfter(p, taken), p)
	}
	live, dead, a, b := e.lastLanes(taken, 8), e.K(), e.ZMM(), e.ZMM()
	e.VMOVDQU64_Z(at(x, -vectorSize), live, a)
	e.VMOVDQU64_Z(at(y, -vectorSize), live, b)
	results[0], makes[0], passes[0] = combine(a, b)
	e.KNOTB(live, dead)
	e.KORB(dead, passes[0], passes[0])
	e.KMOVW(e.lookAhead(makes[0], passes[0], 8, carry).As32(), entered[0])
	op.inverse(minusOne, results[0], entered[0], results[0])
	e.VMOVDQU64(results[0], live, at(z, -vectorSize))
	e.SUBQ(taken, n)
	e.JNE(to("tail"))

	e.Label("done")
	e.VZEROUPPER()
	e.Store(carry, e.ReturnIndex(0))
	e.RET()
}
