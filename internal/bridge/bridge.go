// Package bridge lets the public packages above the root use its back end for what it
// does not export. They then share its tables, and its turns.
package bridge

import "github.com/ntt/ntt/internal/product"

// Products returns the back end in use. The root package sets it as it starts.
var Products func() *product.Backend
