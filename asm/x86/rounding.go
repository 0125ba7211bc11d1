package x86

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// modeChanged is zero unless the kernel has had to change the rounding mode.
var modeChanged = reg.R14

// roundToNearest wraps the function's body so that it runs in the default mode,
// whatever C code has left on the thread. Only the kernel can see to that, since
// between kernels a goroutine may move to another thread. Two conversions tell the
// mode sooner than reading MXCSR would.
func (m *machine) roundToNearest() {
	const defaultMXCSR = 0x1f80
	file, _ := m.ctx.Result() // Assembly reports any error
	functions := file.Functions()
	function, saved := functions[len(functions)-1], m.ctx.AllocLocal(8)
	body := function.Nodes
	function.Nodes = nil

	m.ctx.VCVTSD2SIQ(m.literal(math.Float64bits(0.75)), modeChanged)
	m.ctx.VCVTSD2SIQ(m.literal(math.Float64bits(-0.75)), reg.RAX)
	m.ctx.SUBQ(reg.RAX, modeChanged)
	m.ctx.SUBQ(operand.U8(2), modeChanged)
	m.ctx.JEQ(operand.LabelRef("nearest"))
	m.ctx.VSTMXCSR(saved)
	m.ctx.VLDMXCSR(m.literal(defaultMXCSR))
	m.ctx.Label("nearest")

	function.Nodes = append(function.Nodes, body...)

	m.ctx.TESTQ(modeChanged, modeChanged)
	m.ctx.JEQ(operand.LabelRef("restored"))
	m.ctx.VLDMXCSR(saved)
	m.ctx.Label("restored")
}
