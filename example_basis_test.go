package ntt_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/ntt/ntt"
)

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
