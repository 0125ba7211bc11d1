package neon

import (
	"fmt"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

type v = vector.V

// A unit remembers how some values came about, so that an instruction that
// takes one can absorb that step. What nothing else uses is then never emitted.
type unit struct {
	machine
	literalOf map[v]uint64
	elementOf map[v]element
	termsOf   map[v][2]v
	shiftOf   map[v]rightShift
}

// An element is a word, or a half of one, that a multiply can take from the
// bottom of a register. It loads with no help from the vector pipes.
type element struct {
	word     v
	highHalf bool
}

type rightShift struct {
	x v
	n int
}

// New returns a unit that needs only what every arm64 has, and writes to file.
func New(file *File) vector.BarrettUnit {
	return &unit{
		machine:   machine{File: file, pipeline: ir.Pipeline{Registers: 32, Width: 2, Reserve: 10}},
		literalOf: map[v]uint64{},
		elementOf: map[v]element{},
		termsOf:   map[v][2]v{},
		shiftOf:   map[v]rightShift{},
	}
}

func (*unit) Name() string { return "NEON" }
func (*unit) Lanes() int   { return 2 }

// compute records an instruction that overwrites no argument.
func (u *unit) compute(i instruction, args ...v) v {
	emit := func(dst ir.Register, in []ir.Register) {
		u.line("%s", i.encode(append([]ir.Register{dst}, in...)...))
	}
	return u.function.Do(ir.Op{Name: i.syntax, Latency: i.latency, Emit: emit}, args...)
}

// update records an instruction that overwrites its first argument. If that is
// a literal it is loaded afresh, since a copy would take a vector pipe.
func (u *unit) update(i instruction, target v, args ...v) v {
	if word, ok := u.literalOf[target]; ok {
		target = u.read(fmt.Sprint("literal", word, i.syntax, args), ir.Load, "FMOVQ", func() string { return u.literal(word) })
	}
	emit := func(_ ir.Register, in []ir.Register) { u.line("%s", i.encode(in...)) }
	op := ir.Op{Name: i.syntax, Latency: i.latency, Overwrites: []int{0}, Emit: emit}
	return u.function.Do(op, append([]v{target}, args...)...)
}

// read records a load, whose operand is worked out when it is emitted.
func (u *unit) read(name string, kind ir.Kind, mnemonic string, from func() string) v {
	return u.function.Do(ir.Op{Name: name, Kind: kind, Emit: func(dst ir.Register, _ []ir.Register) {
		u.line("%s %s, F%d", mnemonic, from(), dst)
	}})
}

func (u *unit) readAt(a ir.Address, kind ir.Kind, mnemonic string) v {
	return u.read(fmt.Sprint(mnemonic, kind, a), kind, mnemonic, func() string { return u.memory(a) })
}

func (u *unit) Load(a ir.Address) v { return u.readAt(a, ir.Load, "FMOVQ") }

func (u *unit) Store(a ir.Address, x v) {
	u.function.Do(ir.Op{Name: fmt.Sprint("store", a), Kind: ir.Store, Emit: func(_ ir.Register, in []ir.Register) {
		u.line("FMOVQ F%d, %s", in[0], u.memory(a))
	}}, x)
}

func (u *unit) Broadcast(a ir.Address) v {
	x := u.function.Do(ir.Op{Name: fmt.Sprint("broadcast", a), Kind: ir.Constant, Emit: func(dst ir.Register, _ []ir.Register) {
		u.line("VLD1R (%s), [V%d.D2]", u.pointer(a), dst)
	}})
	u.elementOf[x] = element{word: u.readAt(a, ir.Constant, "FMOVD")}
	return x
}

func (u *unit) Literal(word uint64) v {
	x := u.read(fmt.Sprint("literal", word), ir.Constant, "FMOVQ", func() string { return u.literal(word) })
	u.literalOf[x] = word
	return x
}

// With two lanes, every shuffle is the same transposition.

func (u *unit) Interleave(x, y v) (v, v)           { return u.compute(zip1, x, y), u.compute(zip2, x, y) }
func (u *unit) Deinterleave(x, y v) (v, v)         { return u.Interleave(x, y) }
func (u *unit) Split(x, y v, _ int) (v, v)         { return u.Interleave(x, y) }
func (u *unit) Join(x, y v, _ int) (v, v)          { return u.Interleave(x, y) }
func (u *unit) LaneTwiddles(a ir.Address, _ int) v { return u.readAt(a, ir.Constant, "FMOVQ") }

func (u *unit) Window(x, y v, _ int) v { return u.compute(ext, x, y) }

func (u *unit) Add(x, y v) v {
	if shifted, ok := u.shiftOf[y]; ok {
		return u.update(usra(shifted.n), x, shifted.x)
	}
	sum := u.compute(add, x, y)
	u.termsOf[sum] = [2]v{x, y}
	return sum
}

func (u *unit) Sub(x, y v) v           { return u.compute(sub, x, y) }
func (u *unit) And(x, y v) v           { return u.compute(and, x, y) }
func (u *unit) Or(x, y v) v            { return u.compute(orr, x, y) }
func (u *unit) NonNegative(x, y v) v   { return u.update(bsl, u.compute(cmlt, x), y, x) }
func (u *unit) ShiftLeft(x v, n int) v { return u.compute(shl(n), x) }
func (u *unit) ShiftLeftBy(x, n v) v   { return u.compute(ushl, x, n) }
func (u *unit) ShiftRightBy(x, n v) v  { return u.compute(ushl, x, u.compute(neg, n)) }

func (u *unit) ShiftRight(x v, n int) v {
	shifted := u.compute(ushr(n), x)
	u.shiftOf[shifted] = rightShift{x, n}
	return shifted
}

// Low and High pack the halves into the bottom of a register.

func (u *unit) Low(x v) v { return u.narrow(xtn, x, false) }

func (u *unit) High(x v) v {
	if terms, ok := u.termsOf[x]; ok {
		return u.compute(addhn, terms[0], terms[1])
	}
	return u.narrow(shrn, x, true)
}

func (u *unit) narrow(i instruction, x v, highHalf bool) v {
	half := u.compute(i, x)
	if e, ok := u.elementOf[x]; ok {
		u.elementOf[half] = element{e.word, highHalf}
	}
	return half
}

func (u *unit) MulAdd32(sum, x, y v) v {
	if sum == nil {
		return u.multiply(umull, nil, x, y)
	}
	return u.multiply(umlal, sum, x, y)
}

func (u *unit) MulAddSigned32(sum, x, y v) v {
	if sum == nil {
		return u.multiply(smull, nil, x, y)
	}
	return u.multiply(smlal, sum, x, y)
}

func (u *unit) DotLow(x, y []v) v {
	var cross v
	for i := range x {
		cross = u.MulAdd32(cross, u.Low(x[i]), u.High(y[i]))
		cross = u.MulAdd32(cross, u.High(x[i]), u.Low(y[i]))
	}
	sum := u.ShiftLeft(cross, 32)
	for i := range x {
		sum = u.MulAdd32(sum, u.Low(x[i]), u.Low(y[i]))
	}
	return sum
}

// multiply records a product, which accumulates onto sum unless that is nil.
func (u *unit) multiply(forms multiplication, sum, x, y v) v {
	if _, ok := u.elementOf[x]; ok {
		x, y = y, x
	}
	i := forms.byLane
	if e, ok := u.elementOf[y]; ok {
		if i, y = forms.byElement, e.word; e.highHalf {
			i = i.element1()
		}
	}
	if sum == nil {
		return u.compute(i, x, y)
	}
	return u.update(i, sum, x, y)
}

// rounded notes that x depends on the rounding mode.
func (u *unit) rounded(x v) v {
	u.rounds = true
	return x
}

func (u *unit) FloatAdd(x, y v) v       { return u.rounded(u.compute(fadd, x, y)) }
func (u *unit) FloatSub(x, y v) v       { return u.rounded(u.compute(fsub, x, y)) }
func (u *unit) FloatMul(x, y v) v       { return u.rounded(u.multiply(fmul, nil, x, y)) }
func (u *unit) FloatMulAdd(x, y, z v) v { return u.rounded(u.multiply(fmla, z, x, y)) }
func (u *unit) FloatMulSub(x, y, z v) v { return u.rounded(u.multiply(fmla, u.compute(fneg, z), x, y)) }
func (u *unit) FloatSubMul(z, x, y v) v { return u.rounded(u.multiply(fmls, z, x, y)) }
func (u *unit) FloatFloor(x v) v        { return u.compute(frintm, x) }
func (u *unit) ToFloat(x v) v           { return u.compute(scvtf, x) }
func (u *unit) ToInt(x v) v             { return u.compute(fcvtzs, x) }
