package rounding_test

import (
	"testing"

	"github.com/ntt/ntt/internal/rounding"
	"github.com/ntt/ntt/internal/rounding/roundingtest"
)

func TestIsNearest(t *testing.T) {
	if !rounding.IsNearest() {
		t.Error("false in Go's own mode")
	}
	roundingtest.Each(t, func(t *testing.T) {
		if rounding.IsNearest() {
			t.Error("true in a directed mode")
		}
	})
}
