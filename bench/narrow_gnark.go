package main

import (
	"unsafe"

	"github.com/consensys/gnark-crypto/field/babybear"
	babyfft "github.com/consensys/gnark-crypto/field/babybear/fft"
	"github.com/consensys/gnark-crypto/field/koalabear"
	koalafft "github.com/consensys/gnark-crypto/field/koalabear/fft"
	"github.com/consensys/gnark-crypto/utils"
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/modular"
	"github.com/ntt/ntt/narrow"
)

// A gnarkField is one of gnark-crypto's of 31 bits.
type gnarkField struct {
	name string
	// root has the largest order that is a power of two, and shift is that of the default coset.
	q, root, shift uint32
	// domain returns gnark-crypto's transforms on one thread, by their directions.
	domain func(n int, onCoset bool) map[string]func(a []uint32)
}

var babyBear = gnarkField{"BabyBear", 15<<27 + 1, 440564289, 31, func(n int, onCoset bool) map[string]func([]uint32) {
	d, opts := babyfft.NewDomain(uint64(n)), []babyfft.Option{babyfft.WithNbTasks(1)}
	if onCoset {
		opts = append(opts, babyfft.OnCoset())
	}
	return map[string]func([]uint32){
		"Forward": func(a []uint32) { d.FFT(asElements[babybear.Element](a), babyfft.DIF, opts...) },
		"Inverse": func(a []uint32) { d.FFTInverse(asElements[babybear.Element](a), babyfft.DIT, opts...) },
	}
}}

var koalaBear = gnarkField{"KoalaBear", 127<<24 + 1, 1791270792, 3, func(n int, onCoset bool) map[string]func([]uint32) {
	d, opts := koalafft.NewDomain(uint64(n)), []koalafft.Option{koalafft.WithNbTasks(1)}
	if onCoset {
		opts = append(opts, koalafft.OnCoset())
	}
	return map[string]func([]uint32){
		"Forward": func(a []uint32) { d.FFT(asElements[koalabear.Element](a), koalafft.DIF, opts...) },
		"Inverse": func(a []uint32) { d.FFTInverse(asElements[koalabear.Element](a), koalafft.DIT, opts...) },
	}
}}

// asElements takes words for Montgomery forms, which a transform leaves in that form.
func asElements[E ~[1]uint32](a []uint32) []E {
	return unsafe.Slice((*E)(unsafe.Pointer(&a[0])), len(a))
}

// plan has gnark-crypto's root.
func (f gnarkField) plan(n int, opts ...narrow.Option) (*narrow.Plan[uint32], error) {
	q := uint64(f.q)
	root := modular.Pow(uint64(f.root), 1<<modular.TwoAdicity(q)/uint64(n), q)
	return newNarrowPlan(narrow.NewCyclic[uint32], f.q, n, append(opts, narrow.WithRoot(root))...)
}

func (f gnarkField) race(s *meeting, direction string) error {
	type plan = *narrow.Plan[uint32]
	x := func(p plan) []uint64 { return randomResidues(p.Len(), uint64(f.q), 1) }
	return sweepRosters(s, direction+" over "+f.name, roster[plan]{
		{name: "narrow", enter: func(p plan) race.Contestant { return enterNarrow(p, direction, x(p)) }},
		{name: "gnark-crypto", enter: func(p plan) race.Contestant { return inNarrowWords(x(p), f.domain(p.Len(), false)[direction]) }},
	}, func(n int) (plan, error) { return f.plan(n) })
}

func raceBitReverse(s *meeting, title string) error {
	return sweepRosters(s, title+" of 32-bit words", roster[[]uint64]{
		{name: "narrow", enter: func(x []uint64) race.Contestant { return inNarrowWords(x, narrow.BitReverse[uint32]) }},
		{name: "gnark-crypto", enter: func(x []uint64) race.Contestant { return inNarrowWords(x, utils.BitReverse[uint32]) }},
	}, func(n int) ([]uint64, error) { return randomResidues(n, 1<<32, 1), nil })
}
