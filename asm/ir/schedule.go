package ir

import "slices"

// A Pipeline is what the scheduler knows of a processor.
type Pipeline struct {
	Registers int // vector registers
	Width     int // vector instructions started per cycle
	Reserve   int // registers that the schedule leaves to constants
}

// schedule orders the computations and stores. It keeps the written order, but
// when the next instruction would wait for its arguments it takes the first
// later one that would not, as long as registers last.
func schedule(values []*Value, cpu Pipeline) []*Value {
	s, pending := newScheduler(values)
	order := make([]*Value, 0, len(pending))
	for len(pending) > 0 {
		i := s.pick(pending, cpu.Registers-cpu.Reserve)
		s.issue(pending[i], cpu.Width)
		order = append(order, pending[i])
		pending = slices.Delete(pending, i, i+1)
	}
	return order
}

// A scheduler counts time in issue slots, Width of them to a cycle.
type scheduler struct {
	now   int
	uses  map[*Value]int  // by instructions not yet issued
	ready map[*Value]int  // when each issued result arrives
	held  map[*Value]bool // results and loaded data that occupy a register
}

// newScheduler also returns the values that are not emitted on demand.
func newScheduler(values []*Value) (*scheduler, []*Value) {
	s := &scheduler{uses: map[*Value]int{}, ready: map[*Value]int{}, held: map[*Value]bool{}}
	pending := slices.DeleteFunc(slices.Clone(values), (*Value).isRead)
	for _, v := range pending {
		for _, arg := range v.args {
			s.uses[arg]++
		}
	}
	return s, pending
}

// pick returns the index of the instruction that can start soonest.
func (s *scheduler) pick(pending []*Value, registers int) int {
	best := 0
	soonest, _ := s.start(pending[0])
	for i, v := range pending {
		if soonest == s.now {
			break
		}
		start, ok := s.start(v)
		if !ok || start >= soonest || destroys(v, pending[:i]) {
			continue
		}
		if s.fits(v, registers) {
			best, soonest = i, start
		}
	}
	return best
}

// destroys reports whether v must overwrite an argument that one of the earlier
// instructions only reads, so that overtaking them would cost a copy.
func destroys(v *Value, earlier []*Value) bool {
	return len(v.op.Overwrites) == 1 && slices.ContainsFunc(earlier, func(e *Value) bool {
		i := slices.Index(e.args, v.args[v.op.Overwrites[0]])
		return i >= 0 && !slices.Contains(e.op.Overwrites, i)
	})
}

// start returns when v could start, or false if an argument is not yet issued.
func (s *scheduler) start(v *Value) (int, bool) {
	start := s.now
	for _, arg := range v.args {
		ready, issued := s.ready[arg]
		if !issued && !arg.isRead() {
			return 0, false
		}
		start = max(start, ready)
	}
	return start, true
}

// fits reports whether v frees as many registers as it takes, or finds room among so many.
func (s *scheduler) fits(v *Value, registers int) bool {
	growth := s.growth(v)
	return growth <= 0 || len(s.held)+growth <= registers
}

// growth returns how many more registers are held once v has been issued.
func (s *scheduler) growth(v *Value) int {
	growth := 0
	if v.op.Kind != Store {
		growth++
	}
	for _, arg := range v.args {
		switch last := s.uses[arg] == 1; {
		case last && s.held[arg]:
			growth--
		case !last && !s.held[arg] && arg.op.Kind == Load:
			growth++
		}
	}
	return growth
}

func (s *scheduler) issue(v *Value, width int) {
	start, _ := s.start(v)
	s.now = start + 1
	s.ready[v] = start + v.op.Latency*width
	for _, arg := range v.args {
		if s.uses[arg]--; s.uses[arg] == 0 {
			delete(s.held, arg)
		} else if arg.op.Kind == Load {
			s.held[arg] = true
		}
	}
	if v.op.Kind != Store {
		s.held[v] = true
	}
}
