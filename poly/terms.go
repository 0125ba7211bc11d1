package poly

import (
	"math"
	"math/big"
	"sort"
)

// A term is a big coefficient other than zero.
type term struct {
	index int32 // in the operand
	at    int32 // its position
}

// A part is some of an operand's terms, in order of position, with the measures
// that the cost of a product depends on.
type part struct {
	operand []*big.Int
	terms   []term
	longest int     // bit length
	mean    float64 // bit length
	stride  int     // the greatest common divisor of the distances between terms
	varying int     // the bits in which positions differ
}

// termsOf returns all the terms of an array, at the positions that they have in
// one of shape full.
func termsOf(x []*big.Int, shape, full []int) part {
	terms := make([]term, 0, len(x))
	for from, to := range rows(shape, full) {
		for i, c := range x[from : from+shape[len(shape)-1]] {
			if c != nil && len(c.Bits()) != 0 {
				terms = append(terms, term{int32(from + i), int32(to + i)})
			}
		}
	}
	return newPart(x, terms)
}

func newPart(operand []*big.Int, terms []term) part {
	var total int64
	var longest, stride, varying int
	for _, t := range terms {
		n := bitLen(operand[t.index].Bits())
		total += int64(n)
		longest = max(longest, n)
		varying |= int(t.at ^ terms[0].at)
		if stride != 1 {
			stride = gcd(int(t.at-terms[0].at), stride)
		}
	}
	return part{operand, terms, longest, float64(total) / float64(max(len(terms), 1)), stride, varying}
}

func (p *part) value(t term) *big.Int { return p.operand[t.index] }

func (p *part) count() float64 { return float64(len(p.terms)) }
func (p *part) first() int     { return int(p.terms[0].at) }
func (p *part) span() int      { return int(p.terms[len(p.terms)-1].at) - p.first() }

// splitBySize separates the long terms from the short. The longest must be well
// above the mean.
func (p *part) splitBySize() (_, _ part) {
	threshold := int(math.Sqrt(p.mean * float64(p.longest)))
	var long []term
	short := make([]term, 0, len(p.terms))
	for _, t := range p.terms {
		if p.value(t).BitLen() > threshold {
			long = append(long, t)
		} else {
			short = append(short, t)
		}
	}
	return newPart(p.operand, long), newPart(p.operand, short)
}

// splitByPosition cuts two or more terms in the middle of their span.
func (p *part) splitByPosition() (_, _ part) {
	middle := p.first() + p.span()/2
	i := sort.Search(len(p.terms), func(i int) bool { return int(p.terms[i].at) > middle })
	return newPart(p.operand, p.terms[:i]), newPart(p.operand, p.terms[i:])
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
