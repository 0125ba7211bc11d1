package classic_test

import (
	"fmt"
	"log"

	"github.com/ntt/ntt/classic"
)

// The five multipliers share one signature.
func Example() {
	x, y := []uint64{1 << 63, 5}, []uint64{6}
	for _, mul := range []func(z, x, y []uint64) error{
		classic.MulSchoolbook, classic.MulKaratsuba, classic.MulToom3,
		classic.MulFFT, classic.MulSchonhageStrassen,
	} {
		z := make([]uint64, len(x)+len(y))
		if err := mul(z, x, y); err != nil {
			log.Fatal(err)
		}
		fmt.Println(z)
	}
	// Output:
	// [0 33 0]
	// [0 33 0]
	// [0 33 0]
	// [0 33 0]
	// [0 33 0]
}

// 123 * 456 = 56088, with the lowest digit first.
func ExampleMulDigits() {
	z := make([]uint64, 6)
	if err := classic.MulDigits(z, []uint64{3, 2, 1}, []uint64{6, 5, 4}, 10); err != nil {
		log.Fatal(err)
	}
	fmt.Println(z)
	// Output: [8 8 0 6 5 0]
}

func ExampleFFT() {
	a := []complex128{1, 2, 3, 4}
	classic.FFT(a)
	fmt.Println(a)
	// Output: [(10+0i) (-2+2i) (-2+0i) (-2-2i)]
}

// Convolving with a unit impulse at index 1 rotates by one place.
func ExampleConvolve() {
	for _, c := range classic.Convolve([]complex128{1, 2, 3, 4}, []complex128{0, 1, 0, 0}) {
		fmt.Printf("%.0f ", real(c))
	}
	// Output: 4 1 2 3
}
