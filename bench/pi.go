package main

import (
	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/internal/pi"
)

var piSuite = suite{
	name:    "pi",
	summary: "decimal digits of pi against the same algorithm on GMP",
	sizes:   "100k,1M,10M",
	flags:   []option{peerFlags(&piPeers)},
	run: func(s *meeting) error {
		return ourPi.against(s, piPeers).sweep(s, "Pi as decimal text", "digits", func(places int) int { return places })
	},
}

var ourPi = roster[int]{{name: "ntt", enter: func(places int) race.Contestant {
	return printing(func() string { return pi.Digits(places, 10, nil) })
}}}

var piPeers roster[int]
