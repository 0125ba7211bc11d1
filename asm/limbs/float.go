package limbs

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The floating-point kernels work in radix 2^48, with a digit in each double,
// and make the product a vector of columns at a time. A chain sums products of
// digits in two parts. Its high part starts at 2^100, where doubles are 2^48
// apart, and its low part takes what that rounds away:
//
//	next = high + a*b            rounded
//	low += (high - next) + a*b   exact
//
// Sixteen products keep the high part below 2^101, and move the low part by at
// most 2^52, within 2^52 to 2^53. So the bits of each part count as an integer.
// Four chains take the digits of y in turn, and start afresh when they are full.
//
// A square is the product of x and 2x, cut off at the diagonal. Its products are
// twice as large, so a chain takes half as many.
const (
	floatDigitBits = 48
	floatDigitSize = floatDigitBits / 8
	doubleSize     = 8
	chains         = 4
	chainProducts  = 16
)

// The frames hold the digits of operands of up to so many limbs.
const maxFloatShort, maxFloatLong, maxFloatSqr = 90, 1024, 192

// A floatUnit emits the floating-point kernels for one width of vector.
type floatUnit struct {
	emitter
	name  string
	lanes int
	// For VPERMD, the two 32-bit words that hold each digit; the bit at which it
	// starts in them; and for each chain, the weights of a square's first products.
	words, shifts, weights operand.Mem
}

func (e emitter) floatUnit(name string, lanes int) floatUnit {
	var words, shifts, weights []uint64
	for lane := range lanes {
		word := uint64(lane * floatDigitBits / 32)
		words, shifts = append(words, word|(word+1)<<32), append(shifts, uint64(lane*floatDigitBits%32))
	}
	for chain := range chains {
		diagonal := lanes - 2 - 2*chain
		for lane := range lanes {
			weights = append(weights, math.Float64bits(float64(min(max(lane-diagonal+1, 0), 2))/2))
		}
	}
	return floatUnit{e, name, lanes,
		e.table("words"+name, words...), e.table("shifts"+name, shifts...), e.table("weights"+name, weights...)}
}

func (u floatUnit) size() int { return u.lanes * doubleSize }

func (u floatUnit) hasAVX512() bool { return u.size() == vectorSize }

// vector returns a new register.
func (u floatUnit) vector() reg.VecVirtual {
	if u.hasAVX512() {
		return u.ZMM()
	}
	return u.YMM()
}

func (u floatUnit) loaded(src operand.Op) reg.VecVirtual {
	v := u.vector()
	u.VMOVUPD(src, v)
	return v
}

func (u floatUnit) broadcast(m operand.Mem) reg.VecVirtual {
	v := u.vector()
	u.VBROADCASTSD(m, v)
	return v
}

func (u floatUnit) constant(x float64) reg.VecVirtual {
	return u.broadcast(u.literal(math.Float64bits(x)))
}

// digits are an operand in the frame, with zeros on both sides.
type digits struct{ start, end reg.Register }

// cut stores the digits of a slice parameter, times scale. It moves frame on
// past them, and past two vectors of zeros.
func (u floatUnit) cut(param string, scale int, frame, zero reg.Register) digits {
	u.Comment(fmt.Sprintf("Cut %s into digits.", param))
	next, left, d := u.base(param, u.GP64()), u.length(param, u.GP64()), digits{u.copyOf(frame), u.GP64()}
	const third, thirdBits = 1<<16/3 + 1, 16 // there are (4*len + 2)/3 digits
	u.IMUL3Q(operand.U32(4*third), left, d.end)
	u.ADDQ(imm(2*third), d.end)
	u.SHRQ(operand.U8(thirdBits), d.end)
	u.LEAQ(limbAfter(frame, d.end), d.end)

	words, shifts, v := u.loaded(u.words), u.loaded(u.shifts), u.vector()
	maxDigit, unit := u.broadcast(u.literal(1<<floatDigitBits-1)), u.constant(float64(scale)*0x1p52)
	step := u.lanes * floatDigitSize / limbSize
	store := func() {
		u.VPSRLVQ(shifts, v, v)
		u.VANDPD(maxDigit, v, v)
		u.VORPD(unit, v, v)
		u.VSUBPD(unit, v, v)
		u.VMOVUPD(v, at(frame, 0))
		u.advance(u.size(), frame)
	}
	whole, part := fmt.Sprintf("whole_%d%s", scale, param), fmt.Sprintf("part_%d%s", scale, param)
	u.SUBQ(imm(u.lanes), left)
	u.Label(whole)
	u.VPERMD(at(next, 0), words, v)
	store()
	u.advance(step*limbSize, next)
	u.SUBQ(imm(step), left)
	u.JGE(to(whole))

	u.Comment("The rest comes from the vector that ends with the slice.")
	u.LEAQ(limbAfter(next, left), next)
	u.IMUL3Q(imm(-limbSize/wordSize), left, left)
	u.Label(part)
	u.VMOVQ(left, v.AsX())
	u.VPBROADCASTD(v.AsX(), v)
	u.VPADDD(words, v, v)
	if u.hasAVX512() {
		u.VPERMI2D(zero, u.loaded(at(next, 0)), v)
	} else {
		past := u.broadcast(u.literal(7<<32 | 7))
		u.VPCMPGTD(past, v, past)
		u.VPERMD(at(next, 0), v, v)
		u.VPANDN(v, past, v)
	}
	store()
	if u.lanes-step > 1 {
		u.ADDQ(imm(step*limbSize/wordSize), left)
		u.CMPQ(left, imm(u.size()/wordSize))
		u.JLT(to(part))
	}
	u.VMOVUPD(zero, at(frame, 0))
	u.VMOVUPD(zero, at(frame, u.size()))
	u.advance(2*u.size(), frame)
	return d
}

// lowStart returns where the low parts start: at 2^52 if the thread rounds down,
// at 2^53 if it rounds up, and halfway if to nearest. It asks by adding a quarter
// and three quarters of the gap between two doubles.
func (u floatUnit) lowStart() reg.Register {
	const gap, base = 0x1p51, 0x1p103
	v := u.constant(base)
	u.VADDPD(u.constant(gap/4), v, v)
	u.VADDPD(u.constant(gap*3/4), v, v)
	u.VSUBPD(u.constant(base-0x1p52), v, v)
	return v
}

// lesser returns the lower of two addresses.
func (e emitter) lesser(a, b reg.Register) reg.Register {
	r := e.copyOf(a)
	e.CMPQ(r, b)
	e.CMOVQHI(b, r)
	return r
}

func (u floatUnit) mul() {
	name := "mul" + u.name
	u.kernel(name, "func(z, x, y []uint64)", fmt.Sprintf(
		"%s sets z = x*y, as Kernels.mul describes, for %d <= len(y) <= %d and len(x) <= %d.",
		name, u.lanes, maxFloatShort, maxFloatLong))
	u.product(false)
}

func (u floatUnit) sqr() {
	name := "sqr" + u.name
	u.kernel(name, "func(z, x []uint64)", fmt.Sprintf(
		"%s sets z = x*x, as Kernels.sqr describes, for %d <= len(x) <= %d.", name, u.lanes, maxFloatSqr))
	u.product(true)
}

// product emits the body of either kernel. For each vector of columns, a walks
// up the digits of x while b walks down those of y.
func (u floatUnit) product(square bool) {
	maxLen, yParam, yScale := maxFloatLong+maxFloatShort, "y", 1
	if square {
		maxLen, yParam, yScale = 2*maxFloatSqr, "x", 2
	}
	const spareVectors = 3 * 3 // each operand's last part and zeros, the columns and the offsets
	frame := u.frame(maxLen*limbSize/floatDigitSize/lanes + spareVectors)
	zero := u.vector()
	u.VXORPD(zero, zero, zero)
	u.VMOVUPD(zero, at(frame, -u.size()))
	y := u.cut(yParam, yScale, frame, zero)
	x := u.cut("x", 1, frame, zero)
	z := u.columnWriter(at(frame, 0))
	high, low := u.parts(u.constant(0x1p100), at(frame, u.size())), u.parts(u.lowStart(), at(frame, 2*u.size()))
	lastHigh := u.loaded(zero)

	xColumn, yColumn := x.start, u.copyOf(y.start)
	u.Label("columns")
	u.Comment("Start at the last digit of y that reaches these columns.")
	var b reg.Register
	if square {
		u.advance(u.size()/2, yColumn)
		b = u.copyOf(yColumn)
	} else {
		u.advance(u.size(), yColumn)
		b = u.lesser(yColumn, y.end)
	}
	u.advance(doubleSize, xColumn)
	a, aEnd, aFull := u.GP64(), u.lesser(xColumn, x.end), u.GP64()
	u.LEAQ(operand.Mem{Base: xColumn, Index: y.start, Scale: 1}, a)
	u.SUBQ(b, a)
	u.advance(u.size()-doubleSize, xColumn)

	findFull := func() {
		u.LEAQ(at(a, chains*chainProducts/yScale*doubleSize), aFull)
		u.CMPQ(aFull, aEnd)
		u.CMOVQHI(aEnd, aFull)
	}
	factors := func(chain int) (reg.Register, reg.Register) {
		return u.loaded(at(a, chain*doubleSize)), u.broadcast(at(b, -(chain+1)*doubleSize))
	}
	step := func() {
		u.advance(chains*doubleSize, a)
		u.advance(-chains*doubleSize, b)
		u.CMPQ(a, aFull)
	}
	findFull()
	u.VMOVUPD(high.offset, high.total)
	u.VMOVUPD(low.offset, low.total)
	for i := range chains {
		p, q := factors(i)
		if square && 2*i < u.lanes {
			u.VMULPD(u.weights.Offset(i*u.size()), p, p)
		}
		u.VMOVUPD(high.start, high.chains[i])
		u.VFMADD231PD(p, q, high.chains[i])
		u.VSUBPD(high.chains[i], high.start, low.chains[i])
		u.VFMADD231PD(p, q, low.chains[i])
		u.VADDPD(low.start, low.chains[i], low.chains[i])
	}
	step()
	u.JCC(to("summed"))
	u.Label("products")
	for i := range chains {
		p, q := factors(i)
		rest := u.loaded(high.chains[i])
		u.VFMADD231PD(p, q, high.chains[i])
		u.VSUBPD(high.chains[i], rest, rest)
		u.VFMADD231PD(p, q, rest)
		u.VADDPD(rest, low.chains[i], low.chains[i])
	}
	step()
	u.JCS(to("products"))

	u.Label("summed")
	u.addChains(high)
	u.addChains(low)
	u.CMPQ(a, aEnd)
	u.JCS(to("full"))
	u.Comment("A column is its own low parts and the high parts of the one below.")
	u.VPADDQ(u.shiftUp(high.total, lastHigh), low.total, low.total)
	z.write(low.total, "columns")
	u.VZEROUPPER()
	u.RET()

	u.Label("full")
	for _, p := range []parts{high, low} {
		u.VPADDQ(p.offset, p.total, p.total)
		for _, chain := range p.chains {
			u.VMOVUPD(p.start, chain)
		}
	}
	findFull()
	u.JMP(to("products"))
}

// parts are the high or the low parts of all chains.
type parts struct {
	chains [chains]reg.Register
	start  reg.Register
	total  reg.Register // an integer
	offset operand.Mem  // takes the bits of the starts out of the total
}

func (u floatUnit) parts(start reg.Register, room operand.Mem) parts {
	p := parts{start: start, total: u.vector(), offset: room}
	u.VXORPD(p.total, p.total, p.total)
	for i := range chains {
		p.chains[i] = u.vector()
		u.VPSUBQ(start, p.total, p.total)
	}
	u.VMOVUPD(p.total, p.offset)
	return p
}

// addChains adds the bits of the chains to their total, and destroys them.
func (u floatUnit) addChains(p parts) {
	for n := chains / 2; n > 0; n /= 2 {
		for i := range n {
			u.VPADDQ(p.chains[i+n], p.chains[i], p.chains[i])
		}
	}
	u.VPADDQ(p.chains[0], p.total, p.total)
}

// shiftUp returns v moved up a lane. last keeps the lane that leaves, for the next call.
func (u floatUnit) shiftUp(v, last reg.Register) reg.Register {
	shifted := u.vector()
	if u.hasAVX512() {
		u.VALIGNQ(operand.U8(lanes-1), last, v, shifted)
	} else {
		u.VPERMQ(operand.U8(0b10_01_00_11), v, v)
		u.VPBLENDD(operand.U8(0b11), last, v, shifted)
	}
	u.VMOVUPD(v, last)
	return shifted
}

// A columnWriter carries signed column sums into z. It does so on the scalar
// units, which have little else to do.
type columnWriter struct {
	floatUnit
	room            operand.Mem
	next, left, sum reg.GPVirtual // left counts bytes
}

func (u floatUnit) columnWriter(room operand.Mem) columnWriter {
	w := columnWriter{u, room, u.GP64(), u.GP64(), u.GP64()}
	u.base("z", w.next)
	u.SHLQ(operand.U8(3), u.length("z", w.left))
	u.XORL(w.sum.As32(), w.sum.As32())
	return w
}

// write appends a vector of columns to z, and jumps to more unless z is full.
// It stores each digit as a whole limb, whose top the next overwrites.
func (w columnWriter) write(columns reg.Register, more string) {
	digit := func(offset int) {
		w.MOVQ(w.sum, at(w.next, offset))
		w.SARQ(operand.U8(floatDigitBits), w.sum)
	}
	w.VMOVUPD(columns, w.room)
	w.SUBQ(imm(w.lanes*floatDigitSize), w.left)
	w.JLE(to("last_columns"))
	for i := range w.lanes {
		w.ADDQ(w.room.Offset(i*limbSize), w.sum)
		digit(i * floatDigitSize)
	}
	w.advance(w.lanes*floatDigitSize, w.next)
	w.JMP(to(more))

	w.Label("last_columns")
	column := w.GP64()
	w.LEAQ(w.room, column)
	w.ADDQ(imm(w.lanes*floatDigitSize), w.left)
	w.JMP(to("digit_next"))
	w.Label("digit")
	digit(0)
	w.advance(floatDigitSize, w.next)
	w.advance(limbSize, column)
	w.Label("digit_next")
	w.ADDQ(at(column, 0), w.sum)
	w.SUBQ(imm(floatDigitSize), w.left)
	w.JGT(to("digit"))

	w.Comment("The last digit has two, four or six bytes.")
	w.Label("bytes")
	w.MOVW(w.sum.As16(), at(w.next, 0))
	w.SHRQ(operand.U8(16), w.sum)
	w.advance(2, w.next)
	w.SUBQ(imm(2), w.left)
	w.CMPQ(w.left, imm(-floatDigitSize))
	w.JGT(to("bytes"))
}
