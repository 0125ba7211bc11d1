package bigint_test

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/ntt/ntt/bigint"
)

func ExampleMul() {
	x := new(big.Int).Lsh(big.NewInt(3), 100000)
	fmt.Println(bigint.Mul(x, x, x).BitLen())
	// Output: 200004
}

func ExampleQuoRem() {
	x := bigint.Exp(new(big.Int), big.NewInt(10), big.NewInt(40000), nil)
	y, _ := bigint.SetString(new(big.Int), strings.Repeat("9", 20000), 10)
	q, r := bigint.QuoRem(new(big.Int), x, y, new(big.Int))
	fmt.Println(q.Sub(q, y), r)
	// Output: 2 1
}

// Ten thousand decimals of the square root of two.
func ExampleSqrt() {
	x := bigint.Exp(new(big.Int), big.NewInt(100), big.NewInt(10000), nil)
	digits := bigint.Text(bigint.Sqrt(x, x.Lsh(x, 1)), 10)
	fmt.Println(len(digits), digits[:20])
	// Output: 10001 14142135623730950488
}

func ExampleExp() {
	m := new(big.Int).Lsh(big.NewInt(1), 9689)
	m.Sub(m, big.NewInt(1))
	fmt.Println(bigint.Exp(new(big.Int), big.NewInt(2), big.NewInt(5*9689+10), m))
	// Output: 1024
}

func ExampleText() {
	m := new(big.Int).Lsh(big.NewInt(1), 216091)
	digits := bigint.Text(m.Sub(m, big.NewInt(1)), 10)
	fmt.Println(len(digits), digits[:6], digits[len(digits)-6:])
	// Output: 65050 746093 528447
}

func ExampleSetString() {
	fmt.Println(bigint.SetString(new(big.Int), "-0x_ff_ff", 0))
	fmt.Println(bigint.SetString(new(big.Int), "1_000", 10))
	// Output:
	// -65535 true
	// <nil> false
}

func ExampleProduct() {
	var factors []*big.Int
	for i := range int64(10000) {
		factors = append(factors, big.NewInt(i+1))
	}
	factorial := bigint.Product(new(big.Int), factors...)
	fmt.Println(len(bigint.Text(factorial, 10)))
	// Output: 35660
}

// big.Rat takes a quadratic gcd whenever it is set, except through the references that
// Num and Denom return. So reduce the fraction here, and put it in by those.
func ExampleGCD_rat() {
	num := bigint.MulRange(new(big.Int), 1, 20000)
	den := bigint.Exp(new(big.Int), big.NewInt(30), big.NewInt(40000), nil)

	gcd := bigint.GCD(new(big.Int), nil, nil, num, den)
	r := big.NewRat(1, 1) // the zero Rat has no denominator to refer to
	bigint.Quo(r.Num(), num, gcd)
	bigint.Quo(r.Denom(), den, gcd) // which must be positive
	fmt.Println(r.Num().BitLen(), r.Denom().BitLen())
	// Output: 209464 148831
}

func ExampleModInverse() {
	m := new(big.Int).Lsh(big.NewInt(1), 100000)
	x := bigint.Exp(new(big.Int), big.NewInt(3), big.NewInt(60000), nil)
	inverse := bigint.ModInverse(new(big.Int), x, m)
	fmt.Println(bigint.Mod(x, bigint.Mul(x, x, inverse), m))
	// Output: 1
}

// Ten thousand decimals of the cube root of two.
func ExampleRoot() {
	x := bigint.Exp(new(big.Int), big.NewInt(1000), big.NewInt(10000), nil)
	digits := bigint.Text(bigint.Root(x, x.Lsh(x, 1), 3), 10)
	fmt.Println(len(digits), digits[:20])
	// Output: 10001 12599210498948731647
}
