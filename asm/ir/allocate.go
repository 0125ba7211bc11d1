package ir

import "slices"

// An allocator gives registers to a schedule as it emits it. When they run
// out it evicts the value whose next use is furthest away.
type allocator struct {
	machine Machine
	holder  []*Value         // by register
	uses    map[*Value][]int // remaining positions in the schedule
	slots   []*Value         // by spill slot
}

// emit writes the instructions in order, and returns the spill slots it took.
func emit(order []*Value, machine Machine) int {
	a := allocator{
		machine: machine,
		holder:  make([]*Value, machine.Pipeline().Registers),
		uses:    map[*Value][]int{},
	}
	for i, v := range order {
		for _, arg := range v.args {
			a.uses[arg] = append(a.uses[arg], i)
		}
	}
	for _, v := range order {
		a.emit(v)
	}
	return len(a.slots)
}

func (a *allocator) emit(v *Value) {
	args := make([]Register, len(v.args))
	for i, arg := range v.args {
		args[i] = a.fetch(arg, v.args)
	}
	for _, arg := range v.args {
		a.uses[arg] = a.uses[arg][1:]
	}
	var dst Register
	if v.op.Kind != Store {
		dst = a.destination(v, args)
		a.holder[dst] = v
	}
	v.op.Emit(dst, args)
}

// destination picks the register for v, copying an argument that v must
// overwrite if that argument is still needed.
func (a *allocator) destination(v *Value, args []Register) Register {
	if v.op.Apart {
		return a.vacate(v.args)
	}
	if len(v.op.Overwrites) == 0 {
		return a.vacate(nil)
	}
	for _, i := range v.op.Overwrites {
		if a.isDead(v.args[i]) {
			return args[i]
		}
	}
	dst, i := a.vacate(v.args), v.op.Overwrites[0]
	a.machine.Move(dst, args[i])
	args[i] = dst
	return dst
}

// fetch brings v into a register, leaving those of keep alone.
func (a *allocator) fetch(v *Value, keep []*Value) Register {
	if r := slices.Index(a.holder, v); r >= 0 {
		return Register(r)
	}
	r := a.vacate(keep)
	if slot := slices.Index(a.slots, v); slot >= 0 {
		a.machine.Reload(r, slot)
	} else {
		v.op.Emit(r, nil)
	}
	a.holder[r] = v
	return r
}

// vacate returns a register that may be overwritten and holds none of keep.
func (a *allocator) vacate(keep []*Value) Register {
	victim := -1
	for r, v := range a.holder {
		switch {
		case slices.Contains(keep, v):
		case a.isDead(v):
			return Register(r)
		case victim < 0 || a.evictsBefore(v, a.holder[victim]):
			victim = r
		}
	}
	if v := a.holder[victim]; v.op.Kind != Constant && !slices.Contains(a.slots, v) {
		slot := slices.IndexFunc(a.slots, func(old *Value) bool { return a.isDead(old) })
		if slot < 0 {
			slot, a.slots = len(a.slots), append(a.slots, nil)
		}
		a.slots[slot] = v
		a.machine.Spill(slot, Register(victim))
	}
	return Register(victim)
}

// evictsBefore prefers a constant, which needs no store, and then the later use.
func (a *allocator) evictsBefore(v, other *Value) bool {
	if isConstant := v.op.Kind == Constant; isConstant != (other.op.Kind == Constant) {
		return isConstant
	}
	return a.uses[v][0] > a.uses[other][0]
}

func (a *allocator) isDead(v *Value) bool { return len(a.uses[v]) == 0 }
