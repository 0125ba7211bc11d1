package bigint

import (
	"math/big"
	"testing"
)

func TestMul(t *testing.T) {
	x := new(big.Int).Exp(big.NewInt(-3), big.NewInt(9001), nil)
	y := new(big.Int).Exp(big.NewInt(7), big.NewInt(5000), nil)
	if want := new(big.Int).Mul(x, y); Mul(x, x, y).Cmp(want) != 0 {
		t.Error("wrong product")
	}
}
