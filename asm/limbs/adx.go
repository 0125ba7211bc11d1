package limbs

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The MULX kernels multiply x by a strip of up to eight limbs at a time. The
// running sum stays in a window of registers. A row adds one limb of x times
// the strip to it, and shifts its lowest limb out to z. Rows start their carry
// chains afresh, so the processor overlaps them.

const stripLimbs = 8

// The kernels need every register but SP, BP and R15, so they assign them here.
var (
	window = [stripLimbs]reg.GPPhysical{reg.RCX, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14}
	xNext  = reg.RSI
	zNext  = reg.RDI
	factor = reg.RDX // MULX's implicit operand
	low    = reg.RAX
	out    = reg.RBX
)

// A stripper emits rows, against a frame with what the registers cannot hold.
type stripper struct {
	emitter
	strip, zero, xEnd operand.Mem
}

// stripper allocates and fills the frame, and points xNext and zNext at x and z.
func (e emitter) stripper() stripper {
	s := stripper{e, e.AllocLocal(stripLimbs * limbSize), e.AllocLocal(limbSize), e.AllocLocal(limbSize)}
	e.base("z", zNext)
	e.base("x", xNext)
	e.LEAQ(limbAfter(xNext, e.length("x", low)), low)
	e.MOVQ(low, s.xEnd)
	e.MOVQ(operand.U32(0), s.zero)
	return s
}

// row emits one row of the given width, for the limb in factor. With accumulate
// it adds the limb of z that it replaces. The sum always fits width+1 limbs.
func (s stripper) row(width int, accumulate bool) {
	s.XORL(low.As32(), low.As32())
	s.MOVQ(window[0], out)
	if accumulate {
		s.ADOXQ(at(zNext, 0), out)
	}
	below := out
	for i, w := range window[:width] {
		s.MULXQ(s.strip.Offset(i*limbSize), low, w)
		s.ADCXQ(low, below)
		if i+1 < width {
			s.ADOXQ(window[i+1], w)
		}
		below = w
	}
	s.ADOXQ(s.zero, below)
	s.ADCQ(imm(0), below)
	s.MOVQ(out, at(zNext, 0))
}

// stepRow moves on to the next limb, and compares its address with the end of x.
func (s stripper) stepRow() {
	s.advance(limbSize, xNext, zNext)
	s.CMPQ(xNext, s.xEnd)
}

// rows emits a loop over the rest of x, which is not empty, and stores the window.
func (s stripper) rows(label string, width int, accumulate bool) {
	s.Label(label)
	s.MOVQ(at(xNext, 0), factor)
	s.row(width, accumulate)
	s.stepRow()
	s.JNE(to(label))
	for i, w := range window[:width] {
		s.MOVQ(w, at(zNext, i*limbSize))
	}
}

// startStrip copies a strip from y and clears the window.
func (s stripper) startStrip(y reg.Register, width int) {
	for i, w := range window[:width] {
		s.MOVQ(at(y, i*limbSize), low)
		s.MOVQ(low, s.strip.Offset(i*limbSize))
		s.XORL(w.As32(), w.As32())
	}
}

// mulByLimb emits a first strip of one limb, as one carry chain along x.
func (s stripper) mulByLimb(y reg.Register) {
	count, highs := window[0], [2]reg.GPPhysical{window[1], window[2]}
	s.MOVQ(at(y, 0), factor)
	s.length("x", count)
	s.XORL(highs[0].As32(), highs[0].As32())
	s.SHRQ(operand.U8(1), count)
	s.JCC(to("pair_next"))
	s.MULXQ(at(xNext, 0), low, highs[0])
	s.MOVQ(low, at(zNext, 0))
	s.advance(limbSize, xNext, zNext)
	s.CLC()
	s.JMP(to("pair_next"))
	s.Label("pair")
	for i, high := range highs {
		s.MULXQ(at(xNext, i*limbSize), low, highs[1-i])
		s.ADCQ(high, low)
		s.MOVQ(low, at(zNext, i*limbSize))
	}
	s.advance(2*limbSize, xNext, zNext)
	s.Label("pair_next")
	s.DECQ(count)
	s.JGE(to("pair"))
	s.ADCQ(imm(0), highs[0])
	s.MOVQ(highs[0], at(zNext, 0))
}

// mulADX emits the product. The first strip takes the odd limbs of y and sets
// z, and full strips add to that.
func (e emitter) mulADX() {
	e.kernel("mulADX", "func(z, x, y []uint64)", "mulADX sets z = x*y, as Kernels.mul describes.")
	s := e.stripper()
	done := e.AllocLocal(limbSize) // limbs of y
	y, width := factor, out
	e.base("y", y)
	e.length("y", width)
	e.DECQ(width)
	e.ANDQ(imm(stripLimbs-1), width)
	e.INCQ(width)
	e.MOVQ(width, done)
	for w := 1; w <= stripLimbs; w++ {
		wider := fmt.Sprint("wider_than_", w)
		if w < stripLimbs {
			e.CMPQ(width, imm(w))
			e.JNE(to(wider))
		}
		if w == 1 {
			s.mulByLimb(y)
		} else {
			s.startStrip(y, w)
			s.rows(fmt.Sprint("first_", w), w, false)
		}
		if w < stripLimbs {
			e.JMP(to("strip"))
			e.Label(wider)
		}
	}

	e.Label("strip")
	e.MOVQ(done, out)
	e.CMPQ(out, e.length("y", low))
	e.JEQ(to("done"))
	e.ADDQ(imm(stripLimbs), done)
	e.base("x", xNext)
	e.LEAQ(limbAfter(e.base("y", y), out), y)
	e.LEAQ(limbAfter(e.base("z", zNext), out), zNext)
	s.startStrip(y, stripLimbs)
	s.rows("row", stripLimbs, true)
	e.JMP(to("strip"))
	e.Label("done")
	e.RET()
}

// sqrADX emits the square. With B = 2^64, it is the sum over i of
//
//	x[i]*B^i * (x[i]*B^i + 2*(x mod B^i))
//
// So the strips hold limbs of 2x, and a row uses those below its own, and then
// x[i] itself: a strip's first rows are narrow. The bit that doubling pushes out of
// x[i-1] adds x[i] once more, as the start of the window's new limb. Even with every
// bit set, such a row's sum is B^(width+1) - 1 at most.
func (e emitter) sqrADX() {
	e.kernel("sqrADX", "func(z, x []uint64)", "sqrADX sets z = x*x, as Kernels.sqr describes.")
	s := e.stripper()
	done := e.AllocLocal(limbSize)   // limbs of x
	pushed := e.AllocLocal(limbSize) // the top bit of the last row's limb, as 0 or -1
	e.length("x", out)
	e.PXOR(reg.X0, reg.X0)
	e.Label("clear")
	e.MOVOU(reg.X0, limbAfter(zNext, out).Offset(-limbSize))
	e.SUBQ(imm(2), out)
	e.JGT(to("clear"))
	e.MOVQ(operand.U32(0), at(zNext, 0))
	e.XORL(out.As32(), out.As32())
	e.MOVQ(out, pushed)

	e.Label("strip")
	e.MOVQ(out, done)
	e.LEAQ(limbAfter(e.base("x", xNext), out), xNext)
	e.ADDQ(out, out)
	e.LEAQ(limbAfter(e.base("z", zNext), out), zNext)
	for i, w := range window {
		e.Comment("The row's limb joins the strip, and is doubled for the rows to come.")
		limb := s.strip.Offset(i * limbSize)
		e.MOVQ(at(xNext, 0), factor)
		e.MOVQ(factor, limb)
		e.MOVQ(pushed, w)
		e.ANDQ(factor, w)
		s.row(i+1, true)
		e.ADDQ(factor, factor)
		e.SBBQ(low, low)
		e.SUBQ(pushed, factor)
		e.MOVQ(factor, limb)
		e.MOVQ(low, pushed)
		s.stepRow()
		e.JEQ(to(fmt.Sprint("store_", i+1)))
	}
	s.rows("row", stripLimbs, true)
	e.MOVQ(done, out)
	e.ADDQ(imm(stripLimbs), out)
	e.JMP(to("strip"))
	for i := stripLimbs - 1; i >= 0; i-- {
		e.Label(fmt.Sprint("store_", i+1))
		e.MOVQ(window[i], at(zNext, i*limbSize))
	}
	e.RET()
}
