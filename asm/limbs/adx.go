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

// row emits one row of the given width and steps past it. With accumulate it
// adds the limb of z that it replaces. The sum always fits width+1 limbs.
func (s stripper) row(width int, accumulate bool) {
	s.MOVQ(at(xNext, 0), factor)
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
	if accumulate || width > 1 {
		s.ADOXQ(s.zero, below)
	}
	s.ADCQ(imm(0), below)
	s.MOVQ(out, at(zNext, 0))
	s.advance(limbSize, xNext, zNext)
	s.CMPQ(xNext, s.xEnd)
}

// rows emits a loop over the rest of x, which is not empty, and stores the window.
func (s stripper) rows(label string, width int, accumulate bool) {
	s.Label(label)
	s.row(width, accumulate)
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
		s.startStrip(y, w)
		s.rows(fmt.Sprint("first_", w), w, false)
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

// sqrADX emits the square. Each strip of x multiplies only the limbs above its
// own, so its first rows are narrow. The sum is then doubled, and gets the
// squares of the limbs.
func (e emitter) sqrADX() {
	e.kernel("sqrADX", "func(z, x []uint64)", "sqrADX sets z = x*x, as Kernels.sqr describes.")
	s := e.stripper()
	done := e.AllocLocal(limbSize) // limbs of x
	e.length("x", out)
	e.Label("clear")
	e.MOVQ(operand.U32(0), limbAfter(zNext, out).Offset(-limbSize))
	e.DECQ(out)
	e.JNE(to("clear"))

	e.Label("strip")
	e.MOVQ(out, done)
	e.LEAQ(limbAfter(e.base("x", xNext), out), xNext)
	e.ADDQ(out, out)
	e.LEAQ(limbAfter(e.base("z", zNext), out), zNext)
	e.MOVQ(at(xNext, 0), factor)
	e.advance(limbSize, xNext, zNext)
	e.CMPQ(xNext, s.xEnd)
	for i, w := range window {
		e.Comment("The last row's limb joins the strip.")
		e.MOVQ(factor, s.strip.Offset(i*limbSize))
		e.MOVQ(s.zero, w)
		e.JEQ(to(fmt.Sprint("store_", i+1)))
		if i+1 < stripLimbs {
			s.row(i+1, true)
		}
	}
	s.rows("row", stripLimbs, true)
	e.MOVQ(done, out)
	e.ADDQ(imm(stripLimbs), out)
	e.JMP(to("strip"))
	for i := stripLimbs - 1; i >= 0; i-- {
		e.Label(fmt.Sprint("store_", i+1))
		e.MOVQ(window[i], at(zNext, i*limbSize))
	}

	s.doubleAndAddSquares()
	e.RET()
}

// doubleAndAddSquares emits z = 2*z + the squares of the limbs of x. CF carries
// the sum. The bit that doubling pushes out of two limbs joins the next square,
// whose low limb is never all ones, and so the loop's count may clear OF.
func (s stripper) doubleAndAddSquares() {
	count, pushed := window[0], window[1]
	s.base("x", xNext)
	s.base("z", zNext)
	s.length("x", count)
	s.XORL(pushed.As32(), pushed.As32())
	s.Label("diagonal")
	s.MOVQ(at(xNext, 0), factor)
	s.MULXQ(factor, low, out)
	s.LEAQ(operand.Mem{Base: low, Index: pushed, Scale: 1}, low)
	for i, half := range []reg.Register{low, out} {
		s.MOVQ(at(zNext, i*limbSize), factor)
		s.ADOXQ(factor, factor)
		s.ADCXQ(half, factor)
		s.MOVQ(factor, at(zNext, i*limbSize))
	}
	s.SETOS(pushed.As8())
	s.advance(limbSize, xNext)
	s.advance(2*limbSize, zNext)
	s.DECQ(count)
	s.JNE(to("diagonal"))
}
