package rns_test

import (
	"fmt"

	"github.com/ntt/ntt/rns"
)

func ExampleExtender() {
	e, err := rns.NewExtender([]uint64{11, 13}, []uint64{1009})
	if err != nil {
		panic(err)
	}
	// Modulo 143 these are 50, and 100, which is -43.
	src := [][]uint64{{50 % 11, 100 % 11}, {50 % 13, 100 % 13}}
	dst := [][]uint64{make([]uint64, 2)}
	e.Extend(dst, src)
	fmt.Println(dst)
	// Output: [[50 966]]
}

func ExampleDivider() {
	d, err := rns.NewDivider([]uint64{1009}, []uint64{101})
	if err != nil {
		panic(err)
	}
	x := [][]uint64{{5100 % 1009, 5101 % 1009}, {5100 % 101, 5101 % 101}}
	d.Divide(x[:1], x) // the quotients are 50.495 and 50.505
	fmt.Println(x[0])
	// Output: [50 51]
}
