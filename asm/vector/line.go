package vector

import "github.com/ntt/ntt/asm/ir"

// LineBytes is the size of a line.
const LineBytes = 64

// A LineUnit also moves words about within a line.
type LineUnit interface {
	Unit
	// PermuteLine fills each byte of dst with the byte of src that order names. That must
	// move whole words, and take each half of dst from one half of src. It may use any
	// register, so a scalar instruction must part it from other vector instructions.
	PermuteLine(dst, src, order ir.Address)
}
