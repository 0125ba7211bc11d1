package ir

import "strings"

// A Signature is a kernel's parameter list, written as in Go. Every parameter
// is a slice, a pointer, an integer, or one of the library's small aggregates of words.
type Signature string

// A Param is one parameter, and where it lies among the arguments.
type Param struct {
	Name, Type string
	Offset     int // in bytes
}

// Params returns the parameters, and their total size in bytes.
func (s Signature) Params() (params []Param, size int) {
	untyped := 0
	for field := range strings.SplitSeq(string(s), ", ") {
		name, typ, typed := strings.Cut(field, " ")
		params = append(params, Param{Name: name})
		for ; typed && untyped < len(params); untyped++ {
			params[untyped].Type, params[untyped].Offset = typ, size
			size += typeSize(typ)
		}
	}
	return params, size
}

// IsSlice reports whether p has a base, a length and a capacity.
func (p Param) IsSlice() bool { return strings.HasPrefix(p.Type, "[]") }

// AggregateWords gives the size of each aggregate.
var AggregateWords = map[string]int{"arith.Twiddle": 2, "arith.Multiples": 4}

func typeSize(typ string) int {
	if strings.HasPrefix(typ, "[]") {
		return 24
	}
	return 8 * max(AggregateWords[typ], 1)
}
