package ir

import (
	"cmp"
	"slices"
)

// A Stagger orders a loop body that is made of strands: sets of instructions that
// share only constants. Each strand starts some time after the one before, so that
// the processor always has a mix of instructions whose arguments are nearly ready.
// The zero Stagger leaves the body to the ordinary scheduler.
type Stagger struct {
	// Lag is how many cycles each instruction delays the later strands.
	Lag float64
	// Reserve is how many registers are left to constants.
	Reserve int
}

// Stagger applies to the rest of the function being written.
func (f *Function) Stagger(s Stagger) { f.stagger = s }

// order takes instructions as they fall due, as long as registers last, and
// otherwise goes on with the oldest strand.
func (g Stagger) order(values []*Value, cpu Pipeline) []*Value {
	s, pending := newScheduler(values)
	users := map[*Value][]*Value{}
	for _, v := range pending {
		for _, arg := range v.args {
			users[arg] = append(users[arg], v)
		}
	}
	strand, cycle := strands(values, users), latestCycles(pending, users)
	due := func(v *Value) float64 { return float64(cycle[v]) + float64(g.Lag*float64(strand[v])) }
	spread(pending, strand, cycle)
	oldest := slices.Clone(pending)
	slices.SortStableFunc(oldest, func(v, w *Value) int { return cmp.Compare(strand[v], strand[w]) })
	slices.SortStableFunc(pending, func(v, w *Value) int { return cmp.Compare(due(v), due(w)) })

	var order []*Value
	for len(pending) > 0 {
		next := oldest[0]
		if i := slices.IndexFunc(pending, func(v *Value) bool {
			_, ok := s.start(v)
			return ok && s.fits(v, cpu.Registers-g.Reserve)
		}); i >= 0 {
			next = pending[i]
		}
		s.issue(next, cpu.Width)
		order = append(order, next)
		isNext := func(v *Value) bool { return v == next }
		pending, oldest = slices.DeleteFunc(pending, isNext), slices.DeleteFunc(oldest, isNext)
	}
	return order
}

// strands returns for each instruction how many belong to the strands before its
// own. What is computed from constants alone goes with its first user.
func strands(values []*Value, users map[*Value][]*Value) map[*Value]int {
	varies := map[*Value]bool{}
	for _, v := range values {
		varies[v] = v.op.Kind == Load || v.op.Kind == Store || slices.ContainsFunc(v.args, func(arg *Value) bool { return varies[arg] })
	}
	strand, count := map[*Value]int{}, 0
	var join func(v *Value, start int)
	join = func(v *Value, start int) {
		if _, done := strand[v]; done {
			return
		}
		if strand[v] = start; !v.isRead() {
			count++
		}
		for _, arg := range v.args {
			join(arg, start)
		}
		if varies[v] {
			for _, user := range users[v] {
				join(user, start)
			}
		}
	}
	for _, v := range values {
		if varies[v] && len(v.args) > 0 {
			join(v, count)
		}
	}
	return strand
}

// spread deals out the instructions that have no arguments, such as prefetches, evenly
// among the others.
func spread(instructions []*Value, strand, cycle map[*Value]int) {
	var free, bound []*Value
	for _, v := range instructions {
		if len(v.args) == 0 {
			free = append(free, v)
		} else {
			bound = append(bound, v)
		}
	}
	slices.SortStableFunc(bound, func(v, w *Value) int {
		return cmp.Or(cmp.Compare(strand[v], strand[w]), cmp.Compare(cycle[v], cycle[w]))
	})
	for i, v := range free {
		beside := bound[i*len(bound)/len(free)]
		strand[v], cycle[v] = strand[beside], cycle[beside]
	}
}

// latestCycles returns the last cycle at which each instruction could start, on a
// processor of any width, without delaying a store.
func latestCycles(instructions []*Value, users map[*Value][]*Value) map[*Value]int {
	cycle := map[*Value]int{}
	for _, v := range instructions {
		for _, arg := range v.args {
			cycle[v] = max(cycle[v], cycle[arg]+arg.op.Latency)
		}
	}
	for _, v := range slices.Backward(instructions) {
		if len(users[v]) > 0 {
			first := slices.MinFunc(users[v], func(v, w *Value) int { return cmp.Compare(cycle[v], cycle[w]) })
			cycle[v] = cycle[first] - v.op.Latency
		}
	}
	return cycle
}
