package kernel

import (
	"fmt"
	"strings"
)

// Defer declares a finished list as a function that builds it. The linker keeps every
// kernel that a package's initialisation names, even in a program that calls none.
func (p *Package) Defer(list string) {
	comment, value, _ := strings.Cut(p.lists[list], "var "+list+" = ")
	typ, _, _ := strings.Cut(value, "{")
	fmt.Fprintf(&p.variables, "%sfunc %s() %s {\nreturn %s}\n}\n\n", comment, list, typ, value)
	delete(p.lists, list)
}
