package main

import (
	"slices"
	"testing"

	"github.com/consensys/gnark-crypto/field/babybear"
	"github.com/ntt/ntt/narrow"
)

func TestNarrowMatchesGnark(t *testing.T) {
	for _, f := range []gnarkField{babyBear, koalaBear} {
		for _, n := range []int{1, 2, 8, 64, 128, 256, 2048, 1 << 17} {
			for shift, onCoset := range map[uint32]bool{1: false, f.shift: true} {
				p, err := f.plan(n, narrow.WithShift(uint64(shift)))
				if err != nil {
					t.Fatal(err)
				}
				x := randomResidues(n, uint64(f.q), 1)
				for direction, theirs := range f.domain(n, onCoset) {
					if !slices.Equal(enterNarrow(p, direction, x).Result(), inNarrowWords(x, theirs).Result()) {
						t.Errorf("%s over %s differs for n = %d and the shift %d", direction, f.name, n, shift)
					}
				}
			}
		}
	}
}

// gnark-crypto holds x as x*2^32, so a product of two elements needs that factor taken out.
func TestNarrowMultipliesGnarkElements(t *testing.T) {
	m, err := narrow.NewModulus(babyBear.q)
	if err != nil {
		t.Fatal(err)
	}
	x, y, overR := []uint32{123456789}, []uint32{987654321}, []uint32{uint32(1 << 32 % uint64(babyBear.q))}
	var want babybear.Element
	want.Mul(&asElements[babybear.Element](x)[0], &asElements[babybear.Element](y)[0])
	m.Inverse(overR, overR)
	m.Mul(x, x, y)
	if m.Scale(x, x, overR[0]); x[0] != want[0] {
		t.Errorf("got %d, want %d", x[0], want[0])
	}
}
