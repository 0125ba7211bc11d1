package kernel

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ntt/ntt/asm/ir"
	"github.com/ntt/ntt/asm/vector"
)

// A Package gathers the Go source that goes with the kernels of one of the
// library's packages: their declarations, and lists of their tables. A table that
// is written earlier is preferred.
type Package struct {
	lists            map[string]string // the start of each list's declaration
	variables, stubs strings.Builder
}

func (p *Package) declare(name, value string) {
	fmt.Fprintf(&p.variables, "var %s = %s\n\n", name, value)
}

// addTable appends a table with these fields to a list.
func (p *Package) addTable(list, typ, fields string) {
	if p.lists == nil {
		p.lists = map[string]string{}
	}
	if p.lists[list] == "" {
		const start = "// %s is in order of preference. The type of its tables states the\n" +
			"// ranges, order and aliasing of each kernel.\nvar %[1]s = []*%s{\n"
		p.lists[list] = fmt.Sprintf(start, list, typ)
	}
	p.lists[list] += "{\n" + fields + "},\n"
}

// Source returns the declarations.
func (p *Package) Source() string {
	var s strings.Builder
	for _, name := range slices.Sorted(maps.Keys(p.lists)) {
		s.WriteString(p.lists[name] + "}\n\n")
	}
	return s.String() + p.variables.String() + p.stubs.String()
}

// A table collects the kernels of one table as they are written.
type table struct {
	pkg    *Package
	u      vector.Unit
	f      *ir.Function
	lanes  int
	fields *strings.Builder
}

func newTable(p *Package, u vector.Unit) table {
	return table{p, u, u.Function(), u.Lanes(), new(strings.Builder)}
}

// function writes a kernel, and returns its name: the prefix, the role and the unit's.
func (t table) function(prefix, role string, params ir.Signature, body func()) string {
	name := prefix + role + t.u.Name()
	t.f.Define(t.u, name, params, body)
	fmt.Fprintf(&t.pkg.stubs, "//go:noescape\nfunc %s(%s)\n\n", name, params)
	return name
}

func (t table) field(name string, value any) { fmt.Fprintf(t.fields, "%s: %v,\n", name, value) }

// list adds the table to a list, for back ends that include isa.
func (t table) list(name, typ, isa string) {
	t.pkg.addTable(name, typ, "ISA: isa."+isa+",\n"+t.fields.String())
}

// prefetch asks for the line at an address, once for each line of a loop body.
func (t table) prefetch(at ir.Address) {
	if u, ok := t.u.(vector.Prefetcher); ok && at.Offset%64 == 0 {
		u.Prefetch(at)
	}
}

// params returns the named arguments.
func (t table) params(names ...string) []ir.Scalar {
	var list []ir.Scalar
	for _, name := range names {
		list = append(list, t.f.Param(name))
	}
	return list
}
