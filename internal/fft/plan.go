package fft

import (
	"math"
	"slices"
	"sync"

	"github.com/ntt/ntt/internal/isa"
	"github.com/ntt/ntt/internal/limbs"
	"github.com/ntt/ntt/internal/scratch"
	"github.com/ntt/ntt/internal/words"
)

// MaxLimbs is the length of the longest transform. Past it, random operands would
// soon fail the bound.
const MaxLimbs = 5 << 13

const minLimbs = 32

// Plans has a Plan for each length that a back end can transform: about four to
// each power of two.
type Plans struct {
	kernels  *Kernels // the widest
	limbs    *limbs.Kernels
	byLength map[int]*Plan
	// plans are those that are faster than the next, and lengths theirs, ascending.
	plans   []*Plan
	lengths []int
}

// NewPlans builds no table yet.
func NewPlans(set isa.Set, sums *limbs.Kernels) *Plans { return newPlans(tables(set), sums) }

func newPlans(tables []*Kernels, sums *limbs.Kernels) *Plans {
	ps := &Plans{kernels: tables[0], limbs: sums, byLength: map[int]*Plan{}}
	for _, k := range tables {
		for _, odd := range k.oddFactors() {
			for groups := odd; groups*k.groupLimbs() <= MaxLimbs; groups *= 2 {
				n := groups * k.groupLimbs()
				if ps.byLength[n] != nil || n < minLimbs {
					continue
				}
				// Narrower kernels lose to a longer plan on the widest, where there is one.
				if ps.byLength[n] = newPlan(k, sums, groups); k == ps.kernels || n < 2*ps.kernels.groupLimbs() {
					ps.lengths = append(ps.lengths, n)
				}
			}
		}
	}
	slices.Sort(ps.lengths)
	for _, n := range ps.lengths {
		ps.plans = append(ps.plans, ps.byLength[n])
	}
	return ps
}

// groupLimbs returns the length of the product whose points are one node to the tail.
func (k *Kernels) groupLimbs() int { return 2 * k.lanes * k.tailRadix }

func (k *Kernels) oddFactors() []int {
	if k == generic {
		return []int{1, 3} // its other passes are only twins
	}
	return []int{1, 3, 5, 7}
}

// Around returns the longest plan below n limbs, and the shortest of at least n.
// Either is nil if there is none.
func (ps *Plans) Around(n int) (below, atLeast *Plan) {
	i, _ := slices.BinarySearch(ps.lengths, n)
	if i > 0 {
		below = ps.plans[i-1]
	}
	if i < len(ps.plans) {
		atLeast = ps.plans[i]
	}
	return below, atLeast
}

// From returns the plans of at least n limbs, the shortest first.
func (ps *Plans) From(n int) []*Plan {
	i, _ := slices.BinarySearch(ps.lengths, n)
	return ps.plans[i:]
}

// A Plan multiplies modulo 2^(64*Limbs) + 1.
type Plan struct {
	Limbs int
	*Kernels
	limbs *limbs.Kernels
	// levels are the passes from the top of the tree. The last is the tail.
	levels    []level
	leafWords int
	// maxNorms is the largest product of two operands' norms that is surely exact.
	// maxNormSums is the same for the two that a sum of products has.
	maxNorms, maxNormSums float64

	build sync.Once
	// leaves has the twiddles of multiply, and constants the scale for columns.
	leaves, constants []uint64
}

// A level is the nodes of one depth, and the pass that splits them.
type level struct {
	pass
	radix int
	// nodeWords is the size of what a pass counts as a node, and twiddleWords that of its twiddles.
	nodeWords, twiddleWords int
	// stride is the size of a row. Below the first level, nodeWords is 1<<shift.
	stride, shift int
	twiddles      []uint64
}

func newPlan(k *Kernels, sums *limbs.Kernels, groups int) *Plan {
	p := &Plan{Limbs: groups * k.groupLimbs(), Kernels: k, limbs: sums}
	level1, _ := isa.Caches()
	p.leafWords = leafWordsFor(level1)
	size := p.Words()
	add := func(pass pass, radix, lanes int) {
		p.levels = append(p.levels, level{pass, radix, size, 2 * (radix - 1) * lanes, size / radix, words.Log2(size), nil})
		size /= radix
	}
	for _, radix := range k.radices(groups * k.lanes) {
		add(k.passes[radix], radix, 1)
	}
	size *= k.lanes
	add(k.tail, k.tailRadix, k.lanes)
	p.maxNorms, p.maxNormSums = min(0x1p52/p.errorBound(1), maxColumn), min(0x1p52/p.errorBound(2), maxColumn)
	return p
}

// radices returns those of the fewest passes that split a polynomial into that many
// nodes. The first takes the odd factor.
func (k *Kernels) radices(nodes int) []int {
	first := nodes / (nodes & -nodes)
	for 2*first <= min(nodes, k.radix, len(k.first)-1) {
		first *= 2
	}
	list := []int{first}
	for layers := words.Log2(nodes / first); layers > 0; {
		share := layers / words.CeilDiv(layers, words.Log2(k.radix))
		list, layers = append(list, 1<<share), layers-share
	}
	return list
}

// Cost estimates the time of one transform, in tenths of a level on one limb.
func (p *Plan) Cost() int {
	const ends, call = 60, 3000
	return p.Limbs*(10*words.Log2(p.Limbs)+10*p.Limbs>>words.Log2(p.Limbs)-10+ends) + call
}

// Words returns the size of an operand's transform.
func (p *Plan) Words() int { return planes * p.Limbs }

// buildTables follows the angles of the nodes down the tree, in turns of 4*Limbs. A
// node of angle a is modulo a power of Y less e^(2πi*a), and the root's is a quarter.
func (p *Plan) buildTables() {
	turn, angles := 4*p.Limbs, []int{p.Limbs}
	// put stores a twiddle in a table that has its words a pitch apart.
	put := func(table []uint64, pitch, angle int) {
		w := rootOfUnity(angle, turn)
		table[0], table[pitch] = math.Float64bits(real(w)), math.Float64bits(imag(w))
	}
	for i := range p.levels {
		l := &p.levels[i]
		lanes := l.twiddleWords / (2 * (l.radix - 1))
		l.twiddles = scratch.Aligned(len(angles) / lanes * l.twiddleWords)
		children := make([]int, 0, len(angles)*l.radix)
		for node, angle := range angles {
			for s := 1; s < l.radix; s++ {
				put(l.twiddles[node/lanes*l.twiddleWords+2*(s-1)*lanes+node%lanes:], lanes, s*angle/l.radix)
			}
			for j := range l.radix {
				children = append(children, (angle+j*turn)/l.radix)
			}
		}
		angles = children
	}
	p.leaves = scratch.Aligned(len(angles))
	for i, angle := range angles {
		if node, j := i/p.tailRadix, i%p.tailRadix; j < p.tailRadix/2 {
			put(p.leaves[(node/p.lanes*p.tailRadix+2*j)*p.lanes+node%p.lanes:], p.lanes, angle/2)
		}
	}
	p.constants = []uint64{scaleWord: math.Float64bits(1 / float64(p.Limbs))}
}
