// Package limbs generates the amd64 kernels that work on the limbs of integers:
// sums, differences and schoolbook products.
package limbs

import (
	"maps"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/avofile"
)

// Generate returns the kernels and their Go declarations, keyed by file name.
func Generate() (map[string][]byte, error) {
	sums := emitter{avofile.NewContext()}
	for _, op := range []carryOp{sums.addition(), sums.subtraction()} {
		sums.carryChain(op)
		sums.carryLookAhead(op)
	}
	files, err := avofile.Render(sums.Context, "limbs")
	if err != nil {
		return nil, err
	}

	products := emitter{avofile.NewContext()}
	products.mulADX()
	products.sqrADX()
	tables := products.radixTables()
	products.mulIFMA(tables)
	products.sqrIFMA(tables)
	more, err := avofile.Render(products.Context, "schoolbook")
	maps.Copy(files, more)
	return files, err
}

// An emitter appends kernels to one file.
type emitter struct{ *build.Context }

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

// maskLowLanes sets mask to the first n lanes, for n from 0 to 16.
func (e emitter) maskLowLanes(mask, n reg.Register) {
	bits := e.GP64()
	e.XORL(bits.As32(), bits.As32())
	e.BTSQ(n, bits)
	e.DECL(bits.As32())
	e.KMOVW(bits.As32(), mask)
}

// advance adds a number of bytes to each pointer, and keeps the flags.
func (e emitter) advance(bytes int, pointers ...reg.Register) {
	for _, p := range pointers {
		e.LEAQ(at(p, bytes), p)
	}
}

func at(base reg.Register, offset int) operand.Mem { return operand.Mem{Base: base, Disp: offset} }

func to(label string) operand.LabelRef { return operand.LabelRef(label) }

// imm returns n in the shortest encoding that a 64-bit instruction sign-extends.
func imm(n int) operand.Constant {
	if n == int(int8(n)) {
		return operand.I8(n)
	}
	return operand.I32(n)
}
