package poly_test

import (
	"fmt"
	"math/big"

	"github.com/ntt/ntt/poly"
)

// (1 - 2X)(3 + X + X^2), and a product that does not fit.
func ExampleInt64() {
	fmt.Println(poly.Int64().Mul([]int64{1, -2}, []int64{3, 1, 1}))
	fmt.Println(poly.Int64().Mul([]int64{1, 1 << 32}, []int64{1 << 31}))
	// Output:
	// [3 -5 -1 -2] <nil>
	// [] poly: int64 overflow in coefficient 1
}

// (10^12 - X)^2.
func ExampleBigInt() {
	x := []*big.Int{big.NewInt(1e12), big.NewInt(-1)}
	fmt.Println(poly.BigInt().Mul(x, x))
	// Output: [1000000000000000000000000 -2000000000000 1] <nil>
}

// Modulo 2, squaring a polynomial squares each term.
func ExampleMod() {
	x := []uint64{1, 1, 0, 1}
	fmt.Println(poly.Mod(2).Mul(x, x))
	// Output: [1 0 1 0 0 0 1] <nil>
}

// Multiplying by X rotates the coefficients.
func ExampleRing_Cyclic() {
	fmt.Println(poly.Int64().Cyclic([]int64{1, 2, 3}, []int64{0, 1, 0}))
	// Output: [3 1 2] <nil>
}

// The coefficient that wraps around changes its sign.
func ExampleRing_Negacyclic() {
	fmt.Println(poly.Mod(100).Negacyclic([]uint64{1, 2, 3}, []uint64{0, 1, 0}))
	// Output: [97 1 2] <nil>
}

// (X + Y)(X - Y) = X^2 - Y^2.
func ExampleRing_MulArrays() {
	sum := poly.Array[int64]{Shape: []int{2, 2}, Data: []int64{0, 1, 1, 0}}
	difference := poly.Array[int64]{Shape: []int{2, 2}, Data: []int64{0, -1, 1, 0}}
	fmt.Println(poly.Int64().MulArrays(sum, difference))
	// Output: {[3 3] [0 0 -1 0 0 0 1 0 0]} <nil>
}

// An impulse at (1, 1) moves an image down and to the right, around the edges.
func ExampleRing_CyclicArrays() {
	image := poly.Array[int64]{Shape: []int{2, 3}, Data: []int64{1, 2, 3, 4, 5, 6}}
	impulse := poly.Array[int64]{Shape: []int{2, 3}, Data: []int64{0, 0, 0, 0, 1, 0}}
	fmt.Println(poly.Int64().CyclicArrays(image, impulse))
	// Output: {[2 3] [6 4 5 3 1 2]} <nil>
}

func ExampleRing_WalshHadamard() {
	fmt.Println(poly.Int64().WalshHadamard([]int64{1, 2, 3, 4}))
	// Output: [10 -2 -4 0] <nil>
}

// In how many ways is each number the XOR of one of {0, 1, 2} and one of {1, 3}?
func ExampleRing_XOR() {
	fmt.Println(poly.Int64().XOR([]int64{1, 1, 1, 0}, []int64{0, 1, 0, 1}))
	// Output: [1 2 1 2] <nil>
}

// Shamir's scheme: a secret is the constant term of a polynomial, and a share is a value of
// it. Any three shares give back a polynomial of three coefficients, and two tell nothing.
func ExampleField() {
	f, _ := poly.NewField(1<<61 - 1)
	const secret = 20260214
	x := []uint64{secret, 1357924680135792468, 864209753186420975} // draw the others from crypto/rand

	shares, _ := f.Evaluate(x, []uint64{1, 2, 3, 4, 5})

	recovered, _ := f.Interpolate([]uint64{2, 4, 5}, []uint64{shares[1], shares[3], shares[4]})
	fmt.Println(recovered[0])
	fmt.Println(f.Interpolate([]uint64{2, 4, 2}, []uint64{shares[1], shares[3], shares[1]}))
	// Output:
	// 20260214
	// [] poly: repeated point: points 0 and 2 are both 2 modulo 2305843009213693951
}

// X^3 + 2 = (X^2 - X + 1)(X + 1) + 1.
func ExampleField_QuoRem() {
	f, _ := poly.NewField(7)
	fmt.Println(f.QuoRem([]uint64{2, 0, 0, 1}, []uint64{1, 1}))
	// Output: [1 6 1] [1] <nil>
}

// 1/(1 - X - X^2) has the Fibonacci numbers.
func ExampleField_Inverse() {
	const q = 998244353
	f, _ := poly.NewField(q)
	fmt.Println(f.Inverse([]uint64{1, q - 1, q - 1}, 10))
	// Output: [1 1 2 3 5 8 13 21 34 55] <nil>
}
