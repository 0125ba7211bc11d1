package ntt_test

import (
	"errors"
	"fmt"
	"log"
	"math"
	"math/big"
	"slices"

	"github.com/ntt/ntt"
)

// A product in Z_q[X]/(X^n + 1), where X^n is -1.
func Example_negacyclicProduct() {
	const q, n = 12289, 4
	m, err := ntt.NewModulus(q)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := ntt.NewNegacyclic(m, n)
	if err != nil {
		log.Fatal(err)
	}
	x := []uint64{1, 2, 3, 4} // 1 + 2X + 3X^2 + 4X^3
	y := []uint64{0, 1, 0, 0} // X
	z := make([]uint64, n)
	plan.Convolve(z, x, y)
	fmt.Println(z) // -4 + X + 2X^2 + 3X^3
	// Output: [12285 1 2 3]
}

// The transform of ML-DSA (FIPS 204) is the default one for its q and n. It
// evaluates at ζ, -ζ, ζ^129, -ζ^129 and so on, with ζ = 1753.
func Example_mlDSA() {
	const q, n = 8380417, 256
	m, err := ntt.NewModulus(q)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := ntt.NewNegacyclic(m, n)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("ζ =", plan.Root())

	a := make([]uint64, n)
	a[1] = 1 // X, whose values are the points themselves
	plan.Forward(a, a)
	fmt.Println(a[:4])

	m.Mul(a, a, a) // multiplying values multiplies polynomials
	plan.Inverse(a, a)
	fmt.Println(a[:4])
	// Output:
	// ζ = 1753
	// [1753 8378664 6444997 1935420]
	// [0 0 1 0]
}

// A ring whose modulus Q is a product of primes, as in homomorphic encryption:
// split the coefficients into residues, work modulo each prime, and reconstruct.
func Example_multiPrimeRing() {
	const n = 4
	primes, err := ntt.FindPrimes(60, 2*n, 2)
	if err != nil {
		log.Fatal(err)
	}
	basis, err := ntt.NewBasis(primes)
	if err != nil {
		log.Fatal(err)
	}
	x := []*big.Int{big.NewInt(1e15), big.NewInt(-1), big.NewInt(0), big.NewInt(3)}
	rows := [][]uint64{make([]uint64, n), make([]uint64, n)}
	basis.Split(rows, x)
	for i, row := range rows {
		m, err := ntt.NewModulus(primes[i])
		if err != nil {
			log.Fatal(err)
		}
		plan, err := ntt.NewNegacyclic(m, n)
		if err != nil {
			log.Fatal(err)
		}
		plan.Convolve(row, row, row)
	}
	basis.ReconstructSigned(x, rows)
	fmt.Println(x) // the square of x in Z_Q[X]/(X^4 + 1)
	// Output: [1000000000000000000000000000006 -2000000000000000 -8 6000000000000000]
}

func ExampleMul() {
	x := []uint64{math.MaxUint64, math.MaxUint64} // 2^128 - 1
	y := []uint64{0, 16}                          // 2^68
	z := make([]uint64, len(x)+len(y))
	ntt.Mul(z, x, y)
	fmt.Printf("%x\n", z)
	// Output: [0 fffffffffffffff0 ffffffffffffffff f]
}

func ExampleMulWrap() {
	x := []uint64{1, 2, 3}
	y := []uint64{0, 10} // 10 * 2^64
	z := make([]uint64, 3)
	ntt.MulWrap(z, x, y) // the limb that passes the top comes in at the bottom
	fmt.Println(z)
	// Output: [30 10 20]
}

func ExampleMulPoly() {
	x := []uint64{1, 2, 3} // 1 + 2X + 3X^2
	y := []uint64{4, 5}    // 4 + 5X
	z := make([]uint64, len(x)+len(y)-1)
	ntt.MulPoly(z, x, y, 10)
	fmt.Println(z)
	ntt.MulPoly(z, x, y, 0) // modulo 2^64
	fmt.Println(z)
	// Output:
	// [4 3 2 5]
	// [4 13 22 15]
}

func ExampleMultiplier() {
	x := slices.Repeat([]uint64{math.MaxUint64}, 1000) // 2^64000 - 1
	z := make([]uint64, 2*len(x))
	m := ntt.Multiplier{Workers: 1, Method: ntt.Montgomery62}
	m.Mul(z, x, x) // 2^128000 - 2^64001 + 1
	fmt.Printf("%x %x\n", z[:2], z[1000:1002])
	// Output: [1 0] [fffffffffffffffe ffffffffffffffff]
}

func ExampleMultiplier_Prepare() {
	const n = 1000
	y := slices.Repeat([]uint64{1}, n)
	byY := ntt.Multiplier{}.Prepare(y, n) // transforms y once, for both products

	z := make([]uint64, 2*n)
	for _, limb := range []uint64{2, 3} {
		byY.Mul(z, slices.Repeat([]uint64{limb}, n))
		fmt.Println(z[:4])
	}
	// Output:
	// [2 4 6 8]
	// [3 6 9 12]
}

func ExampleModulus() {
	m, err := ntt.NewModulus(101)
	if err != nil {
		log.Fatal(err)
	}
	x, y := []uint64{1, 102, 1000}, []uint64{10, 20, 30}
	m.Reduce(x, x) // the other methods need residues
	fmt.Println(x)

	z := make([]uint64, len(x))
	m.Scale(z, x, 2)
	m.MulAdd(z, x, y) // z = 2x + xy
	fmt.Println(z)
	// Output:
	// [1 1 91]
	// [12 22 84]
}

func ExampleNewCyclic() {
	m, err := ntt.NewModulus(17)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := ntt.NewCyclic(m, 4, ntt.WithRoot(13))
	if err != nil {
		log.Fatal(err)
	}
	a := []uint64{5, 1, 0, 0} // 5 + X
	plan.Forward(a, a)
	ntt.BitReverse(a)
	fmt.Println(a) // at 1, 13, 13^2 and 13^3

	if _, err := ntt.NewCyclic(m, 32); errors.Is(err, ntt.ErrLength) {
		fmt.Println(err)
	}
	// Output:
	// [6 1 4 9]
	// ntt: bad length: 32 is more than the prime 17 allows, the largest is 16
}

// The output depends on the CPU, and on NTT_BACKEND.
func ExampleBackend() {
	fmt.Println("kernels:", ntt.Backend())
}

// Primes for negacyclic plans of 1024 points.
func ExampleFindPrimes() {
	fmt.Println(ntt.FindPrimes(30, 2*1024, 2))
	fmt.Println(ntt.FindPrimes(14, 2*1024, 1))
	// Output:
	// [1073707009 1073698817] <nil>
	// [12289] <nil>
}

func ExampleBasis() {
	basis, err := ntt.NewBasis([]uint64{97, 101})
	if err != nil {
		log.Fatal(err)
	}
	rows := [][]uint64{make([]uint64, 2), make([]uint64, 2)}
	basis.Split(rows, []*big.Int{big.NewInt(1000), big.NewInt(-1)})
	fmt.Println(rows)

	z := make([]*big.Int, 2)
	basis.Reconstruct(z, rows)
	fmt.Println(z, "modulo", basis.Product())
	basis.ReconstructSigned(z, rows)
	fmt.Println(z)
	// Output:
	// [[30 96] [91 100]]
	// [1000 9796] modulo 9797
	// [1000 -1]
}
