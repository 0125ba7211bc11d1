package bigfloat_test

import (
	"fmt"
	"math/big"

	"github.com/ntt/ntt/bigfloat"
)

// A million decimals of the square root of two.
func Example() {
	const places = 1_000_000
	root := new(big.Float).SetPrec(places*10/3 + 64)
	text := bigfloat.Text(bigfloat.Sqrt(root, big.NewFloat(2)), 'f', places)
	fmt.Println(len(text), text[:12], text[len(text)-10:])
	// Output: 1000002 1.4142135623 9048412044
}

func ExampleQuo() {
	third := new(big.Float).SetPrec(100_000).SetMode(big.ToZero)
	bigfloat.Quo(third, big.NewFloat(1), big.NewFloat(3))
	fmt.Println(bigfloat.Text(third, 'g', 10), third.Acc())
	// Output: 0.3333333333 Below
}
