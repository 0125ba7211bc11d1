package vector

import "github.com/ntt/ntt/asm/ir"

// A ComplexUnit also has what the complex transform needs.
type ComplexUnit interface {
	Unit
	// Constant loads a vector that the kernel does not write.
	Constant(a ir.Address) V
	// Transpose exchanges the lanes of Lanes vectors with their places in the list.
	Transpose(rows []V) []V
	// MaskAndFlip returns x&mask ^ flip.
	MaskAndFlip(x, mask, flip V) V
}
