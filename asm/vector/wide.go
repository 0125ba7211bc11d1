package vector

// A WideUnit also subtracts words that have no bit to spare.
type WideUnit interface {
	Unit
	// SubWrapping returns x - y modulo 2^64, less 2^32 - 1 if that borrows.
	SubWrapping(x, y V) V
}
