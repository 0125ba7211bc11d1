package ir

import "fmt"

// A Machine writes out what is not vector arithmetic: frames, scalar
// instructions, branches and register traffic.
type Machine interface {
	Pipeline() Pipeline
	// Begin opens a function. End closes it, with a frame of that many slots.
	Begin(name string, signature Signature)
	End(slots int)

	// LoadParam and AddressParam set dst to an argument word, or its address.
	LoadParam(dst Scalar, name string, offset int)
	AddressParam(dst Scalar, name string, offset int)
	Immediate(dst Scalar, n int)
	// Shift sets dst = src<<n, or src>>-n if n is negative.
	Shift(dst, src Scalar, n int)
	Mask(dst Scalar, mask int)
	// Locate sets dst to an address, which has an index or an offset, not both.
	Locate(dst Scalar, a Address)
	Label(name string)
	// CountDown subtracts step from counter, and branches while it is positive.
	CountDown(counter Scalar, step int, label string)

	Move(dst, src Register)
	Spill(slot int, src Register)
	Reload(dst Register, slot int)
}

// A Function is a kernel being written. Vector values do not outlive a scalar
// instruction: each loop body loads its own constants.
type Function struct {
	machine Machine
	params  []Param
	block   block
	stagger Stagger
	scalars int
	labels  int
	slots   int
}

// Define writes one function, whose code body supplies.
func (f *Function) Define(m Machine, name string, signature Signature, body func()) {
	*f = Function{machine: m}
	f.params, _ = signature.Params()
	m.Begin(name, signature)
	body()
	f.flush()
	m.End(f.slots)
}

// Do records a vector instruction.
func (f *Function) Do(op Op, args ...*Value) *Value { return f.block.add(op, args) }

// flush emits the vector instructions recorded so far.
func (f *Function) flush() {
	order := schedule
	if f.stagger != (Stagger{}) {
		order = f.stagger.order
	}
	f.slots = max(f.slots, emit(order(f.block.live(), f.machine.Pipeline()), f.machine))
	f.block = block{}
}

func (f *Function) newScalar() Scalar {
	f.flush()
	f.scalars++
	return Scalar(f.scalars - 1)
}

func (f *Function) param(name string) Param {
	for _, p := range f.params {
		if p.Name == name {
			return p
		}
	}
	panic("ir: no parameter " + name)
}

// Param returns an int or pointer argument, or the address of a slice's first
// word or of an aggregate.
func (f *Function) Param(name string) Scalar {
	p, r := f.param(name), f.newScalar()
	switch {
	case p.IsSlice():
		f.machine.LoadParam(r, name+"_base", p.Offset)
	case AggregateWords[p.Type] > 0:
		f.machine.AddressParam(r, name, p.Offset)
	default:
		f.machine.LoadParam(r, name, p.Offset)
	}
	return r
}

// Len returns the length of a slice argument.
func (f *Function) Len(name string) Scalar {
	r := f.newScalar()
	f.machine.LoadParam(r, name+"_len", f.param(name).Offset+8)
	return r
}

// Shifted returns a new scalar that holds x<<n.
func (f *Function) Shifted(x Scalar, n int) Scalar {
	r := f.newScalar()
	f.machine.Shift(r, x, n)
	return r
}

// Shift sets x = x<<n and returns it.
func (f *Function) Shift(x Scalar, n int) Scalar {
	f.flush()
	f.machine.Shift(x, x, n)
	return x
}

// Extract sets dst = x<<n & mask.
func (f *Function) Extract(dst, x Scalar, n, mask int) {
	f.flush()
	f.machine.Shift(dst, x, n)
	f.machine.Mask(dst, mask)
}

// Pointer returns a new scalar that holds a.
func (f *Function) Pointer(a Address) Scalar {
	r := f.newScalar()
	f.machine.Locate(r, a)
	return r
}

// Set makes x hold a.
func (f *Function) Set(x Scalar, a Address) {
	f.flush()
	f.machine.Locate(x, a)
}

// Advance moves each pointer on by a number of words.
func (f *Function) Advance(words int, pointers ...Scalar) {
	for _, p := range pointers {
		f.Set(p, At(p).Words(words))
	}
}

// Loop runs body counter/step times, at least once, and uses up the counter.
func (f *Function) Loop(counter Scalar, step int, body func()) {
	f.flush()
	label := fmt.Sprint("loop", f.labels)
	f.labels++
	f.machine.Label(label)
	body()
	f.flush()
	f.machine.CountDown(counter, step, label)
}
