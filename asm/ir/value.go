// Package ir lets a generator write vector code as expressions. It orders the
// instructions of each straight-line stretch to hide their latency, gives them
// registers, and hands them to a Machine that knows the instruction set.
package ir

import "fmt"

// A Register is a vector register, numbered from zero.
type Register int

// A Scalar is a general-purpose register, numbered from zero.
type Scalar int

// A Kind tells how the scheduler and the allocator treat an instruction.
type Kind int

const (
	// Compute works on registers alone.
	Compute Kind = iota
	// Load reads data. It is placed just before its first use, so a store
	// must depend on every load whose memory it overwrites.
	Load
	// Constant is a load that is repeated rather than spilled, so a store
	// over its memory must depend on every use of it.
	Constant
	// Store has no result.
	Store
)

// An Op is one machine instruction.
type Op struct {
	// Name holds the mnemonic with any immediate or address. Two ops of one
	// name on the same arguments are emitted once.
	Name    string
	Kind    Kind
	Latency int
	// Overwrites lists the arguments of which one must be in the result's
	// register. Emit sees which by comparing.
	Overwrites []int
	// Apart keeps the result out of every argument's register.
	Apart bool
	Emit  func(dst Register, args []Register)
}

// A Value is the vector that an instruction yields.
type Value struct {
	op   Op
	args []*Value
}

// An Address is Base + Index<<Shift + Offset, in bytes. Shift is at most 3.
type Address struct {
	Base    Scalar
	Indexed bool
	Index   Scalar
	Shift   int
	Offset  int
}

// At returns the address that a scalar holds.
func At(base Scalar) Address { return Address{Base: base} }

// Words returns the address n words further on.
func (a Address) Words(n int) Address {
	a.Offset += 8 * n
	return a
}

// Plus returns the address index<<shift bytes further on.
func (a Address) Plus(index Scalar, shift int) Address {
	a.Indexed, a.Index, a.Shift = true, index, shift
	return a
}

// A block is a straight-line stretch of vector instructions.
type block struct {
	values []*Value
	known  map[string]*Value
}

func (b *block) add(op Op, args []*Value) *Value {
	key := op.Name
	for _, arg := range args {
		key += fmt.Sprintf(" %p", arg)
	}
	if v, ok := b.known[key]; ok {
		return v
	}
	if b.known == nil {
		b.known = map[string]*Value{}
	}
	v := &Value{op, args}
	b.known[key] = v
	b.values = append(b.values, v)
	return v
}

// live returns, in order, the stores and the values that they depend on.
func (b *block) live() []*Value {
	needed := map[*Value]bool{}
	var mark func(*Value)
	mark = func(v *Value) {
		if !needed[v] {
			needed[v] = true
			for _, arg := range v.args {
				mark(arg)
			}
		}
	}
	var list []*Value
	for _, v := range b.values {
		if v.op.Kind == Store {
			mark(v)
		}
	}
	for _, v := range b.values {
		if needed[v] {
			list = append(list, v)
		}
	}
	return list
}

// isRead reports whether v comes from memory, and so is emitted on demand.
func (v *Value) isRead() bool { return v.op.Kind == Load || v.op.Kind == Constant }
