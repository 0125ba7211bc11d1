// Command user stands for a program that imports the library. CI builds it
// outside the checkout, and as a plugin.
package main

import (
	"fmt"
	"log"
	"math/big"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/bigint"
	"github.com/ntt/ntt/narrow"
)

func main() { Check() }

// Check runs each kind of kernel, and exits if a result is wrong.
func Check() {
	for exponent := int64(100); exponent < 2e6; exponent *= 3 {
		x := new(big.Int).Exp(big.NewInt(3), big.NewInt(exponent), nil)
		y := new(big.Int).Exp(big.NewInt(5), big.NewInt(exponent), nil)
		if bigint.Mul(new(big.Int), x, y).Cmp(new(big.Int).Mul(x, y)) != 0 {
			log.Fatalf("the product of 3^%d and 5^%[1]d is wrong", exponent)
		}
	}
	for _, q := range []uint64{12289, 1<<60 - 1<<18 + 1, ntt.Primes()[0], 1<<64 - 1<<32 + 1} {
		const n = 1024
		m, err := ntt.NewModulus(q)
		if err != nil {
			log.Fatal(err)
		}
		plan, err := ntt.NewNegacyclic(m, n)
		if err != nil {
			log.Fatal(err)
		}
		a := make([]uint64, n)
		a[n/2] = 3
		if plan.Convolve(a, a, a); a[0] != q-9 {
			log.Fatalf("a square modulo %d is wrong", q)
		}
	}
	checkNarrow()
	fmt.Println("ok", ntt.Backend())
}

func checkNarrow() {
	const q, n = 3329, 256
	m, err := narrow.NewModulus[uint16](q)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := narrow.NewNegacyclic(m, n, narrow.WithLeaves(2))
	if err != nil {
		log.Fatal(err)
	}
	a := make([]uint16, n)
	a[n/2] = 3
	if plan.Convolve(a, a, a); a[0] != q-9 {
		log.Fatal("a square in 16-bit lanes is wrong")
	}
}
