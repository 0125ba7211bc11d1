// Package lehmer generates the amd64 kernel that applies a matrix of single limbs
// to a pair of long numbers.
package lehmer

import (
	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/ntt/ntt/asm/avofile"
)

// Generate returns the kernel and its Go declaration, keyed by file name.
func Generate() (map[string][]byte, error) {
	c := avofile.NewContext()
	c.Function("mixMULX")
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func(x, y []uint64, xx, xy, yx, yy, flip, xCarry, yCarry uint64) (xOut, yOut uint64)")
	c.Pragma("noescape")
	c.Doc("mixMULX is mixGeneric, with BMI2.")
	load := func(name string) reg.Register { return c.Load(c.Param(name), c.GP64()) }

	c.Comment("The index runs up to zero, from the ends of x and y.")
	index := c.Load(c.Param("x").Len(), c.GP64())
	var limbs [2]operand.Mem
	for i, name := range []string{"x", "y"} {
		limbs[i] = operand.Mem{Base: c.Load(c.Param(name).Base(), c.GP64()), Index: index, Scale: 8}
		c.LEAQ(limbs[i], limbs[i].Base)
	}
	c.NEGQ(index)
	flip, carries := load("flip"), [2]reg.Register{load("xCarry"), load("yCarry")}

	// times returns the product of RDX and an entry, which stays among the arguments.
	times := func(name string) (low, high reg.Register) {
		entry, err := c.Param(name).Resolve()
		if err != nil {
			panic(err)
		}
		low, high = c.GP64(), c.GP64()
		c.MULXQ(entry.Addr, low, high)
		return low, high
	}

	c.Label("limb")
	var lows, highs [2]reg.Register
	c.MOVQ(limbs[0], reg.RDX)
	for i, entry := range []string{"xx", "yx"} {
		lows[i], highs[i] = times(entry)
	}
	c.MOVQ(limbs[1], reg.RDX)
	c.XORQ(flip, reg.RDX)
	for i, entry := range []string{"xy", "yy"} {
		low, high := times(entry)
		c.ADDQ(low, lows[i])
		c.ADCQ(high, highs[i])
		c.Comment("The carry comes last, as it alone waits for the limb before.")
		c.ADDQ(carries[i], lows[i])
		c.ADCQ(operand.I8(0), highs[i])
		c.MOVQ(highs[i], carries[i])
	}
	c.XORQ(flip, lows[1])
	for i, limb := range limbs {
		c.MOVQ(lows[i], limb)
	}
	c.INCQ(index)
	c.JNE(operand.LabelRef("limb"))

	for i, carry := range carries {
		c.Store(carry, c.ReturnIndex(i))
	}
	c.RET()
	return avofile.Render(c, "internal/lehmer/mix")
}
