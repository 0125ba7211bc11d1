package neon

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ntt/ntt/asm/ir"
)

// An instruction works on vector registers: it writes <d>, and reads <n> and <m>.
type instruction struct {
	syntax string
	// bits is zero if Go's assembler knows the instruction. Otherwise it is the
	// encoding with all registers zero, and the syntax is Arm's.
	bits    uint32
	latency int
}

// Latencies in cycles, as on Neoverse N1 and V2. They only steer the schedule.
const (
	simple   = 2
	rounding = 3
	multiply = 4
)

var (
	move  = instruction{"VMOV V<n>.B16, V<d>.B16", 0, simple}
	add   = instruction{"VADD V<m>.D2, V<n>.D2, V<d>.D2", 0, simple}
	sub   = instruction{"VSUB V<m>.D2, V<n>.D2, V<d>.D2", 0, simple}
	and   = instruction{"VAND V<m>.B16, V<n>.B16, V<d>.B16", 0, simple}
	orr   = instruction{"VORR V<m>.B16, V<n>.B16, V<d>.B16", 0, simple}
	bsl   = instruction{"VBSL V<m>.B16, V<n>.B16, V<d>.B16", 0, simple}
	zip1  = instruction{"VZIP1 V<m>.D2, V<n>.D2, V<d>.D2", 0, simple}
	zip2  = instruction{"VZIP2 V<m>.D2, V<n>.D2, V<d>.D2", 0, simple}
	ext   = instruction{"VEXT $8, V<m>.B16, V<n>.B16, V<d>.B16", 0, simple}
	neg   = instruction{"neg v<d>.2d, v<n>.2d", 0x6ee0b800, simple}
	cmlt  = instruction{"cmlt v<d>.2d, v<n>.2d, #0", 0x4ee0a800, simple}
	ushl  = instruction{"ushl v<d>.2d, v<n>.2d, v<m>.2d", 0x6ee04400, simple}
	xtn   = instruction{"xtn v<d>.2s, v<n>.2d", 0x0ea12800, simple}
	shrn  = instruction{"shrn v<d>.2s, v<n>.2d, #32", 0x0f208400, simple}
	addhn = instruction{"addhn v<d>.2s, v<n>.2d, v<m>.2d", 0x0ea04000, simple}

	fadd   = instruction{"fadd v<d>.2d, v<n>.2d, v<m>.2d", 0x4e60d400, simple}
	fsub   = instruction{"fsub v<d>.2d, v<n>.2d, v<m>.2d", 0x4ee0d400, simple}
	fneg   = instruction{"fneg v<d>.2d, v<n>.2d", 0x6ee0f800, simple}
	frintm = instruction{"frintm v<d>.2d, v<n>.2d", 0x4e619800, rounding}
	scvtf  = instruction{"scvtf v<d>.2d, v<n>.2d", 0x4e61d800, rounding}
	fcvtzs = instruction{"fcvtzs v<d>.2d, v<n>.2d", 0x4ee1b800, rounding}
)

func shl(n int) instruction  { return shift("VSHL", n, simple) }
func ushr(n int) instruction { return shift("VUSHR", n, simple) }
func usra(n int) instruction { return shift("VUSRA", n, multiply) }

func shift(mnemonic string, n, latency int) instruction {
	return instruction{fmt.Sprintf("%s $%d, V<n>.D2, V<d>.D2", mnemonic, n), 0, latency}
}

// A multiplication has two forms: lane by lane, and every lane by element 0 of <m>.
type multiplication struct{ byLane, byElement instruction }

var (
	umull = widening("umull", 0x2ea0c000, 0x2f80a000)
	umlal = widening("umlal", 0x2ea08000, 0x2f802000)
	smull = widening("smull", 0x0ea0c000, 0x0f80a000)
	smlal = widening("smlal", 0x0ea08000, 0x0f802000)

	fmul = multiplication{
		instruction{"fmul v<d>.2d, v<n>.2d, v<m>.2d", 0x6e60dc00, rounding},
		instruction{"fmul v<d>.2d, v<n>.2d, v<m>.d[0]", 0x4fc09000, rounding},
	}
	fmla = multiplication{
		instruction{"VFMLA V<m>.D2, V<n>.D2, V<d>.D2", 0, multiply},
		instruction{"fmla v<d>.2d, v<n>.2d, v<m>.d[0]", 0x4fc01000, multiply},
	}
	fmls = multiplication{
		instruction{"VFMLS V<m>.D2, V<n>.D2, V<d>.D2", 0, multiply},
		instruction{"fmls v<d>.2d, v<n>.2d, v<m>.d[0]", 0x4fc05000, multiply},
	}
)

func widening(mnemonic string, byLane, byElement uint32) multiplication {
	return multiplication{
		instruction{mnemonic + " v<d>.2d, v<n>.2s, v<m>.2s", byLane, multiply},
		instruction{mnemonic + " v<d>.2d, v<n>.2s, v<m>.s[0]", byElement, multiply},
	}
}

// element1 turns a widening multiplication by element 0 into one by element 1.
func (i instruction) element1() instruction {
	return instruction{strings.Replace(i.syntax, "s[0]", "s[1]", 1), i.bits | 1<<21, i.latency}
}

// encode returns the line of Go assembly for the registers d, n and perhaps m.
func (i instruction) encode(registers ...ir.Register) string {
	fields := [...]struct {
		name  string
		shift int
	}{{"<d>", 0}, {"<n>", 5}, {"<m>", 16}}
	text, word := i.syntax, i.bits
	for j, r := range registers {
		text = strings.Replace(text, fields[j].name, strconv.Itoa(int(r)), 1)
		word |= uint32(r) << fields[j].shift
	}
	if i.bits == 0 {
		return text
	}
	return fmt.Sprintf("WORD $0x%08x // %s", word, text)
}
