package ir

import (
	"fmt"
	"slices"
)

// A Total is a vector that, unlike a Value, lasts through loops. It has a register
// to itself, which the allocator does not know of.
type Total struct {
	f        *Function
	register Register
}

// cramped is a machine that hides its last registers.
type cramped struct {
	Machine
	hidden int
}

func (m cramped) Pipeline() Pipeline {
	p := m.Machine.Pipeline()
	p.Registers -= m.hidden
	return p
}

// WithTotals lends n totals to body. Stores to a total are not ordered with one
// another or with its reads, so a scalar instruction must lie between Set, Add and Get.
func (f *Function) WithTotals(n int, body func(totals []Total)) {
	f.flush()
	whole := f.machine
	f.machine = cramped{whole, n}
	totals := make([]Total, n)
	for i := range totals {
		totals[i] = Total{f, Register(f.machine.Pipeline().Registers + i)}
	}
	body(totals)
	f.flush()
	f.machine = whole
}

// Set gives the total a value.
func (t Total) Set(x *Value) {
	emit := func(_ Register, in []Register) { t.f.machine.Move(t.register, in[0]) }
	t.f.Do(Op{Name: fmt.Sprint("set", t.register), Kind: Store, Emit: emit}, x)
}

// Get returns the total's value.
func (t Total) Get() *Value {
	emit := func(dst Register, _ []Register) { t.f.machine.Move(dst, t.register) }
	return t.f.Do(Op{Name: fmt.Sprint("get", t.register), Kind: Constant, Emit: emit})
}

// Add updates the total in place. Only the last instruction of plus may read the
// old value, and it must be able to overwrite that.
func (t Total) Add(plus func(old *Value) *Value) {
	old := t.Get()
	sum := plus(old)
	at := slices.Index(sum.args, old)
	if at < 0 || len(sum.op.Overwrites) > 0 && !slices.Contains(sum.op.Overwrites, at) {
		panic("ir: " + sum.op.Name + " cannot update a total in place")
	}
	emit := func(_ Register, in []Register) { sum.op.Emit(t.register, slices.Insert(in, at, t.register)) }
	t.f.Do(Op{Name: fmt.Sprint(sum.op.Name, " onto ", t.register), Kind: Store, Emit: emit}, slices.Delete(slices.Clone(sum.args), at, at+1)...)
}
