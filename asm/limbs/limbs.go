// Package limbs generates the kernels that work on the limbs of integers:
// sums and differences, and for amd64 schoolbook products.
package limbs

import (
	"fmt"
	"maps"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/avofile"
)

// Generate returns the kernels and their Go declarations, keyed by file name.
func Generate() (map[string][]byte, error) {
	sums := newEmitter()
	for _, op := range []carryOp{sums.addition(), sums.subtraction()} {
		sums.carryAVX2(op)
		sums.carryLookAhead(op)
	}
	files, err := avofile.Render(sums.Context, "internal/limbs/sums")
	if err != nil {
		return nil, err
	}
	maps.Copy(files, arm64Sums("internal/limbs/sums"))

	products := newEmitter()
	products.mulADX()
	products.sqrADX()
	for _, unit := range []floatUnit{products.floatUnit("AVX2", 4), products.floatUnit("AVX512", 8)} {
		unit.mul()
		unit.sqr()
	}
	tables := products.radixTables()
	products.mulIFMA(tables)
	products.sqrIFMA(tables)
	more, err := avofile.Render(products.Context, "internal/limbs/schoolbook")
	maps.Copy(files, more)
	return files, err
}

// An emitter appends kernels to one file.
type emitter struct {
	*build.Context
	literals map[uint64]operand.Mem
}

func newEmitter() emitter { return emitter{avofile.NewContext(), map[uint64]operand.Mem{}} }

// table returns the address of new read-only data.
func (e emitter) table(name string, limbs ...uint64) operand.Mem {
	address := e.StaticGlobal(name)
	e.DataAttributes(attr.RODATA | attr.NOPTR)
	for i, limb := range limbs {
		e.AddDatum(i*limbSize, operand.U64(limb))
	}
	return address
}

// literal returns the address of a constant.
func (e emitter) literal(limb uint64) operand.Mem {
	if _, ok := e.literals[limb]; !ok {
		e.literals[limb] = e.table(fmt.Sprintf("literal%x", limb), limb)
	}
	return e.literals[limb]
}

// Sizes in bytes.
const (
	limbSize   = 8
	vectorSize = 64
)

// kernel starts a function. The assembler adds a stack check if its frame needs one.
func (e emitter) kernel(name, signature string, doc ...string) {
	e.Function(name)
	e.Attributes(attr.Attribute(0))
	e.SignatureExpr(signature)
	e.Pragma("noescape")
	e.Doc(doc...)
}

// base loads the address of a slice parameter into r, and returns r.
func (e emitter) base(param string, r reg.Register) reg.Register {
	return e.Load(e.Param(param).Base(), r)
}

// length loads the length of a slice parameter into r, and returns r.
func (e emitter) length(param string, r reg.Register) reg.Register {
	return e.Load(e.Param(param).Len(), r)
}

// lastLanes returns a mask of the last n of so many lanes: none if n is
// from -32 to 0.
//
// The kernels end a slice with a vector that ends where the slice does. Were it
// to hang over into a page that is not yet mapped, even masked lanes would cost a
// microsecond at each access.
func (e emitter) lastLanes(n reg.Register, lanes int) reg.Register {
	skipped, bits, mask := e.GP64(), e.GP64(), e.K()
	e.XORL(bits.As32(), bits.As32())
	e.MOVL(operand.U32(lanes), skipped.As32())
	e.SUBQ(n, skipped)
	e.BTSQ(skipped, bits)
	e.NEGL(bits.As32())
	e.KMOVW(bits.As32(), mask)
	return mask
}

// advance adds a number of bytes to each pointer, and keeps the flags.
func (e emitter) advance(bytes int, pointers ...reg.Register) {
	for _, p := range pointers {
		e.LEAQ(at(p, bytes), p)
	}
}

func at(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func limbAfter(base, limbs reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: limbs, Scale: limbSize}
}

func to(label string) operand.LabelRef { return operand.LabelRef(label) }

// imm returns n in the shortest encoding that a 64-bit instruction sign-extends.
func imm(n int) operand.Constant {
	if n == int(int8(n)) {
		return operand.I8(n)
	}
	return operand.I32(n)
}
