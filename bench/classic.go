package main

import (
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/classic"
)

var classicSuite = suite{
	name:    "classic",
	summary: "the textbook algorithms of package classic beside Mul",
	sizes:   "4:256Ki:17",
	flags:   []option{peerFlags(&classicPeers), methodsFlag, plotFlags},
	run: func(s *meeting) error {
		return ourMultipliers(s).against(s, classicPeers).sweep(s, "The classic algorithms beside ntt.Mul", "limbs", balanced)
	},
}

var classicPeers = roster[factors]{
	{name: "MulSchoolbook", limit: 1 << 14, enter: textbook(classic.MulSchoolbook)},
	{name: "MulKaratsuba", limit: 1 << 16, enter: textbook(classic.MulKaratsuba)},
	{name: "MulToom3", limit: 1 << 16, enter: textbook(classic.MulToom3)},
	{name: "MulFFT", limit: 1 << 18, enter: textbook(classic.MulFFT)},
	{name: "MulSchonhageStrassen", limit: 1 << 18, enter: textbook(classic.MulSchonhageStrassen)},
}

func textbook(mul func(z, x, y []uint64) error) func(factors) race.Contestant {
	return func(f factors) race.Contestant {
		z := f.newProduct()
		return inGo(z, func() {
			if err := mul(z, f.x, f.y); err != nil {
				panic(err)
			}
		})
	}
}
