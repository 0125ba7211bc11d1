// Package x86 has the AVX2 and AVX-512 vector units, which write through avo.
package x86

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/avofile"
	"github.com/ntt/ntt/asm/ir"
)

// A File is an assembly file, which the kernels of several units may share.
type File struct {
	ctx      *build.Context
	literals []uint64
}

// NewFile returns an empty file.
func NewFile() *File { return &File{ctx: avofile.NewContext()} }

// Assembly returns the text of the file.
func (f *File) Assembly() ([]byte, error) {
	if len(f.literals) > 0 {
		f.ctx.StaticGlobal("literals")
		f.ctx.DataAttributes(attr.RODATA | attr.NOPTR)
		for _, word := range f.literals {
			f.ctx.AppendDatum(operand.U64(word))
		}
	}
	return avofile.Assembly(f.ctx)
}

// literal returns where the file's read-only data holds these words.
func (f *File) literal(words ...uint64) operand.Mem {
	at := 0
	for at < len(f.literals) && !slices.Equal(f.literals[at:min(at+len(words), len(f.literals))], words) {
		at++
	}
	if at == len(f.literals) {
		f.literals = append(f.literals, words...)
	}
	return operand.NewDataAddr(operand.NewStaticSymbol("literals"), 8*at)
}

// scalars leaves out BP, and R15, which dynamic linking overwrites, and modeChanged.
var scalars = []reg.Register{
	reg.RAX, reg.RBX, reg.RCX, reg.RDX, reg.RSI, reg.RDI,
	reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13,
}

// A machine is the ir.Machine of one vector width.
type machine struct {
	*File
	function ir.Function
	width    reg.Spec
	pipeline ir.Pipeline
	// sources has the address of each value that is a broadcast.
	sources map[*ir.Value]operand.Mem
	// rounds says that the function being written depends on the rounding mode.
	rounds bool
}

func (m *machine) Function() *ir.Function { return &m.function }
func (m *machine) Pipeline() ir.Pipeline  { return m.pipeline }
func (m *machine) Lanes() int             { return int(m.width.Size()) / 8 }

func (m *machine) vector(r ir.Register) reg.Register {
	return reg.Vector.Lookup(reg.Index(r), m.width)
}

func memory(a ir.Address) operand.Mem {
	mem := operand.Mem{Base: scalars[a.Base], Disp: a.Offset}
	if a.Indexed {
		mem.Index, mem.Scale = scalars[a.Index], 1<<a.Shift
	}
	return mem
}

var pointerType = regexp.MustCompile(`\*[\w.]+`)

// Begin gives avo, which cannot see the library's types, ones of equal size.
func (m *machine) Begin(name string, signature ir.Signature) {
	plain := string(signature)
	for typ, words := range ir.AggregateWords {
		plain = strings.ReplaceAll(plain, typ, fmt.Sprintf("[%d]uint64", words))
	}
	m.rounds = false
	m.ctx.Function(name)
	m.ctx.SignatureExpr("func(" + pointerType.ReplaceAllString(plain, "*uint64") + ")")
}

func (m *machine) End(slots int) {
	m.ctx.AllocLocal(slots * int(m.width.Size()))
	if m.rounds {
		m.roundToNearest()
	}
	m.ctx.VZEROUPPER()
	m.ctx.RET()
}

func (m *machine) LoadParam(dst ir.Scalar, name string, offset int) {
	m.ctx.MOVQ(operand.NewParamAddr(name, offset), scalars[dst])
}

func (m *machine) AddressParam(dst ir.Scalar, name string, offset int) {
	m.ctx.LEAQ(operand.NewParamAddr(name, offset), scalars[dst])
}

func (m *machine) Shift(dst, src ir.Scalar, n int) {
	if dst != src {
		m.ctx.MOVQ(scalars[src], scalars[dst])
	}
	if n > 0 {
		m.ctx.SHLQ(operand.U8(n), scalars[dst])
	} else if n < 0 {
		m.ctx.SHRQ(operand.U8(-n), scalars[dst])
	}
}

func (m *machine) Mask(dst ir.Scalar, mask int)       { m.ctx.ANDQ(operand.U32(mask), scalars[dst]) }
func (m *machine) Locate(dst ir.Scalar, a ir.Address) { m.ctx.LEAQ(memory(a), scalars[dst]) }
func (m *machine) Label(name string)                  { m.ctx.Label(name) }

func (m *machine) CountDown(counter ir.Scalar, step int, label string) {
	m.ctx.SUBQ(operand.U32(step), scalars[counter])
	m.ctx.JG(operand.LabelRef(label))
}

func (m *machine) Move(dst, src ir.Register)       { m.ctx.VMOVAPD(m.vector(src), m.vector(dst)) }
func (m *machine) Spill(slot int, src ir.Register) { m.ctx.VMOVUPD(m.vector(src), m.slot(slot)) }
func (m *machine) Reload(dst ir.Register, slot int) {
	m.ctx.VMOVUPD(m.slot(slot), m.vector(dst))
}

func (m *machine) slot(i int) operand.Mem { return operand.NewStackAddr(i * int(m.width.Size())) }
