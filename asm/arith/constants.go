package arith

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/ir"
)

// A Constant is a field of the library's constants struct, which is generated
// from this list so that the two cannot disagree.
type Constant int

// The fields, in order.
const (
	P Constant = iota
	TwiceP
	FourP
	MinusP
	InverseP
	RSquared
	FloatP
	FloatInverse
	BarrettInverse
	BarrettRight
	BarrettLeft
	Half
	InverseR
	PieceWeights
)

var fields = [...]struct {
	name, typ string
	words     int
	doc       string
}{
	P:              {"p", "uint64", 1, "the modulus"},
	TwiceP:         {"twiceP", "uint64", 1, "2p mod 2^64"},
	FourP:          {"fourP", "uint64", 1, "4p mod 2^64"},
	MinusP:         {"minusP", "uint64", 1, "-p mod 2^64"},
	InverseP:       {"inverseP", "uint64", 1, "1/p mod 2^64"},
	RSquared:       {"rSquared", "uint64", 1, "2^128 mod p"},
	FloatP:         {"floatP", "float64", 1, "p, where a double holds it"},
	FloatInverse:   {"floatInverse", "float64", 1, "1/p, rounded to nearest"},
	BarrettInverse: {"barrettInverse", "uint64", 1, "2^(64+barrettRight)/p, rounded down"},
	BarrettRight:   {"barrettRight", "uint64", 1, "the bit length of p, less 1"},
	BarrettLeft:    {"barrettLeft", "uint64", 1, "64 - barrettRight"},
	Half:           {"half", "twiddle", 2, "1/2"},
	InverseR:       {"inverseR", "twiddle", 2, "1/2^64"},
	PieceWeights:   {"pieceWeights", "[3]twiddle", 6, "the powers of 2^pieceBits"},
}

// At returns the field's address, given the struct's.
func (c Constant) At(constants ir.Address) ir.Address {
	for _, field := range fields[:c] {
		constants = constants.Words(field.words)
	}
	return constants
}

// ConstantsStruct returns the Go declaration of the struct.
func ConstantsStruct() string {
	var s strings.Builder
	s.WriteString("// constants is what kernels know of their modulus.\ntype constants struct {\n")
	for _, field := range fields {
		fmt.Fprintf(&s, "%s %s // %s\n", field.name, field.typ, field.doc)
	}
	return s.String() + "}\n"
}
