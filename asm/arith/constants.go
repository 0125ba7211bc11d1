package arith

import (
	"fmt"
	"strings"

	"github.com/ntt/ntt/asm/ir"
)

// A Constant is a field of the library's Constants struct, which is generated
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
	ThriceP
	MinusHalfP
	HalfFraction
	FloatP
	FloatInverse
	FloatNudge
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
	P:              {"P", "uint64", 1, "the modulus"},
	TwiceP:         {"TwiceP", "uint64", 1, "2p mod 2^64"},
	FourP:          {"FourP", "uint64", 1, "4p mod 2^64"},
	MinusP:         {"MinusP", "uint64", 1, "-p mod 2^64"},
	InverseP:       {"InverseP", "uint64", 1, "1/p mod 2^64"},
	RSquared:       {"RSquared", "uint64", 1, "2^128 mod p"},
	ThriceP:        {"ThriceP", "uint64", 1, "3p mod 2^64"},
	MinusHalfP:     {"MinusHalfP", "uint64", 1, "-(p-1)/2 mod 2^64"},
	HalfFraction:   {"HalfFraction", "uint64", 1, "2^52*(p-1)/2p, rounded down, plus 2"},
	FloatP:         {"FloatP", "float64", 1, "p, where a double holds it"},
	FloatInverse:   {"FloatInverse", "float64", 1, "1/p, rounded to nearest"},
	FloatNudge:     {"FloatNudge", "float64", 1, "about 1/3p"},
	BarrettInverse: {"BarrettInverse", "uint64", 1, "2^(64+BarrettRight)/p, rounded down"},
	BarrettRight:   {"BarrettRight", "uint64", 1, "the bit length of p, less 1"},
	BarrettLeft:    {"BarrettLeft", "uint64", 1, "64 - BarrettRight"},
	Half:           {"Half", "Twiddle", 2, "1/2"},
	InverseR:       {"InverseR", "Twiddle", 2, "1/2^64"},
	PieceWeights:   {"PieceWeights", "[3]Twiddle", 6, "the powers of 2^PieceBits"},
}

// At returns the field's address, given the struct's.
func (c Constant) At(constants ir.Address) ir.Address {
	for _, field := range fields[:c] {
		constants = constants.Words(field.words)
	}
	return constants
}

// ConstantsStruct returns the Go declaration of the struct, and of its first part.
func ConstantsStruct() string {
	var s strings.Builder
	s.WriteString("// Multiples are all that Shoup's multiplication needs of a modulus.\ntype Multiples struct {\n")
	for c, field := range fields {
		if Constant(c) == InverseP {
			s.WriteString("}\n\n// Constants is what kernels know of their modulus.\ntype Constants struct {\nMultiples\n")
		}
		fmt.Fprintf(&s, "%s %s // %s\n", field.name, field.typ, field.doc)
	}
	return s.String() + "}\n"
}
