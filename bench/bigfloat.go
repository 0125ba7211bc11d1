package main

import (
	"math/big"
	"strings"

	"github.com/ntt/ntt/bench/internal/race"
	"github.com/ntt/ntt/bigfloat"
	"github.com/ntt/ntt/bigint"
)

var bigfloatSuite = suite{
	name:    "bigfloat",
	summary: "bigfloat against the same work in bigint, and against math/big",
	sizes:   "64,1000,15625",
	flags:   []option{peerFlags(&floatPeers), jobsFlag("Mul", "Quo", "Sqrt", "Text")},
	run: func(s *meeting) error {
		for _, name := range s.jobs.chosen {
			input := func(n int) floatJob { return floatJob{name, n} }
			if err := ourFloats.against(s, floatPeers).sweep(s, name+" with a precision of n limbs", "limbs", input); err != nil {
				return err
			}
		}
		return nil
	},
}

// A floatJob is an operation on fractions of n limbs. Its result is the leading bits, or
// for Text the leading decimals, without those that rounding may touch.
type floatJob struct {
	name string
	n    int
}

func (j floatJob) bits() uint  { return 64 * uint(j.n) }
func (j floatJob) places() int { return 19 * j.n }

func (j floatJob) operands() (x, y *big.Int) {
	return asInt(randomLimbs(j.n, 1)), asInt(randomLimbs(j.n, 2))
}

func (j floatJob) leadingBits(z *big.Int) []uint64 {
	return limbsOf(new(big.Int).Rsh(z, uint(z.BitLen())-j.bits()*7/8), 0)
}

func (j floatJob) leadingDecimals(job func() string) race.Contestant {
	return printing(func() string { return strings.TrimPrefix(job(), "0.")[:j.places()-10] })
}

var ourFloats = roster[floatJob]{
	{name: "bigint", enter: floatJob.onIntegers},
	{name: "bigfloat", enter: floatLibrary{bigfloat.Mul, bigfloat.Quo, bigfloat.Sqrt, bigfloat.Text}.enter},
}

var floatPeers = roster[floatJob]{{
	name:  "math/big",
	limit: 2000,
	enter: floatLibrary{(*big.Float).Mul, (*big.Float).Quo, (*big.Float).Sqrt, (*big.Float).Text}.enter,
}}

// onIntegers does the job on operands that are already scaled.
func (j floatJob) onIntegers() race.Contestant {
	x, y := j.operands()
	z, wide := new(big.Int), new(big.Int).Lsh(x, j.bits())
	if j.name == "Text" {
		bigint.Exp(z, big.NewInt(10), big.NewInt(int64(j.places())), nil)
		z.Rsh(bigint.Mul(z, z, x), j.bits())
		return j.leadingDecimals(func() string { return bigint.Text(z, 10) })
	}
	job := map[string]func(){
		"Mul":  func() { bigint.Mul(z, x, y) },
		"Quo":  func() { bigint.Quo(z, wide, y) },
		"Sqrt": func() { bigint.Sqrt(z, wide) },
	}[j.name]
	return race.Contestant{Repeat: race.Loop(job), Result: func() []uint64 { return j.leadingBits(z) }}
}

// A floatLibrary has math/big's methods as functions.
type floatLibrary struct {
	mul, quo func(z, x, y *big.Float) *big.Float
	sqrt     func(z, x *big.Float) *big.Float
	text     func(x *big.Float, format byte, prec int) string
}

func (l floatLibrary) enter(j floatJob) race.Contestant {
	a, b := j.operands()
	z, x, y := new(big.Float), new(big.Float).SetInt(a), new(big.Float).SetInt(b)
	x.MantExp(x)
	if j.name == "Text" {
		return j.leadingDecimals(func() string { return l.text(x, 'f', j.places()) })
	}
	job := map[string]func(){
		"Mul":  func() { l.mul(z, x, y) },
		"Quo":  func() { l.quo(z, x, y) },
		"Sqrt": func() { l.sqrt(z, x) },
	}[j.name]
	return race.Contestant{Repeat: race.Loop(job), Result: func() []uint64 {
		m, _ := new(big.Float).SetMantExp(z, int(j.bits())-z.MantExp(nil)).Int(nil)
		return j.leadingBits(m)
	}}
}
