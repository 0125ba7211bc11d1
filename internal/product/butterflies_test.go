package product_test

import (
	_ "unsafe"

	_ "github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/product"
	"github.com/ntt/ntt/internal/transform"
)

// The butterflies live in the root package, which imports this one. Only an
// external test can import that in turn, and it hands them to the others.
//
//go:linkname butterflies github.com/ntt/ntt.productKernels
var butterflies []*transform.ProductKernels

func init() { product.Butterflies = butterflies }
