package rns

import (
	"slices"

	"github.com/ntt/ntt"
	"github.com/ntt/ntt/internal/isa"
)

// activeSet is the instruction set of package ntt's back end. Only tests change it.
var activeSet = setNamed(ntt.Backend())

func setNamed(name string) isa.Set {
	sets := isa.Available()
	return sets[slices.IndexFunc(sets, func(s isa.Set) bool { return s.String() == name })]
}
