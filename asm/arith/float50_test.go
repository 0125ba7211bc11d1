package arith

import "testing"

// The library's TestFloatBounds proves a floor exact below 2^53/3, which is 4.063 FloatLimit.
func TestFloorStopsWhereItIsProved(t *testing.T) {
	a := float50{limit: FloatLimit}
	if !a.floors(4.06) || a.floors(4.07) {
		t.Error("Canonical's floor does not stop at 2^53/3")
	}
}
