package project

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/printer"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var updateAPI = flag.Bool("update-api", false, "rewrite api.txt")

// api.txt has a line for each exported name of each public package.
func TestAPI(t *testing.T) {
	got := listAPI(t, os.DirFS(root))
	if *updateAPI {
		if err := os.WriteFile(root+"/api.txt", []byte(strings.Join(got, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(root + "/api.txt")
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range promised {
		if !slices.Contains(got, line) {
			t.Errorf("promised, but removed or changed: %s", line)
		}
	}
	for _, line := range got {
		if !slices.Contains(promised, line) {
			t.Errorf("new; to promise it for good, run go test ./internal/project -update-api: %s", line)
		}
	}
}

func TestAPIListing(t *testing.T) {
	source := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	got := listAPI(t, fstest.MapFS{
		"a.go": source(`package a
			const ( A Kind = iota; b; C )
			var V, w int
			type Kind int
			type Pair[T any] struct { X, y T; Kind }
			type hidden struct{ X int }
			func (p *Pair[T]) Get(i int) T
			func (p *Pair[T]) get()
			func (hidden) Get()
			func F[T any](x ...T)`),
		"sub/b.go":      source("package b; type T = int"),
		"a_test.go":     source("package a; func TestF()"),
		"cmd/c.go":      source("package main; func F()"),
		"internal/d.go": source("package d; func F()"),
		"nested/go.mod": source("module e"),
		"nested/e.go":   source("package e; func F()"),
	})
	want := []string{
		"ntt/sub: type T = int",
		"ntt: const A Kind = iota (place 0)",
		"ntt: const C Kind = iota (place 2)",
		"ntt: field Pair.Kind, embedded as Kind",
		"ntt: field Pair.X T",
		"ntt: func F[T any](x ...T)",
		"ntt: method (*Pair[T]) Get(i int) T",
		"ntt: type Kind int",
		"ntt: type Pair[T any] struct",
		"ntt: var V int",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// listAPI reads the files of every build, whatever their constraints.
func listAPI(t *testing.T, module fs.FS) []string {
	var lines []string
	err := fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, noModule := fs.Stat(module, path.Join(name, "go.mod"))
			if base := entry.Name(); noModule == nil || base[0] == '.' || slices.Contains([]string{"internal", "testdata", "vendor"}, base) {
				return fs.SkipDir
			}
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(module, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.SkipObjectResolution)
		if err != nil || file.Name.Name == "main" {
			return err
		}
		l := listing{prefix: path.Join("ntt", path.Dir(name)) + ": "}
		for _, declaration := range file.Decls {
			switch d := declaration.(type) {
			case *ast.FuncDecl:
				l.function(d)
			case *ast.GenDecl:
				l.group(d)
			}
		}
		lines = append(lines, l.lines...)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// A listing collects the lines of one file.
type listing struct {
	prefix string
	lines  []string
}

// add makes a line if the name is exported.
func (l *listing) add(name *ast.Ident, format string, args ...any) {
	if name.IsExported() {
		l.lines = append(l.lines, l.prefix+fmt.Sprintf(format, args...))
	}
}

func (l *listing) function(d *ast.FuncDecl) {
	signature := d.Name.Name + strings.TrimPrefix(oneLine(d.Type), "func")
	if d.Recv == nil {
		l.add(d.Name, "func %s", signature)
	} else if receiver := d.Recv.List[0].Type; typeName(receiver).IsExported() {
		l.add(d.Name, "method (%s) %s", oneLine(receiver), signature)
	}
}

func (l *listing) group(d *ast.GenDecl) {
	var explicit *ast.ValueSpec // which a constant with no value repeats
	for place, spec := range d.Specs {
		switch s := spec.(type) {
		case *ast.TypeSpec:
			l.definition(s)
		case *ast.ValueSpec:
			if s.Type != nil || s.Values != nil {
				explicit = s
			}
			for i, name := range s.Names {
				text := fmt.Sprint(d.Tok, " ", name)
				if explicit.Type != nil {
					text += " " + oneLine(explicit.Type)
				}
				if i < len(explicit.Values) {
					text += " = " + oneLine(explicit.Values[i])
				}
				if strings.Contains(text, "iota") {
					text += fmt.Sprintf(" (place %d)", place)
				}
				l.add(name, "%s", text)
			}
		}
	}
}

func (l *listing) definition(s *ast.TypeSpec) {
	head := "type " + s.Name.Name + typeParameters(s.TypeParams)
	if s.Assign.IsValid() {
		head += " ="
	}
	structure, ok := s.Type.(*ast.StructType)
	if !ok || !s.Name.IsExported() {
		l.add(s.Name, "%s %s", head, oneLine(s.Type))
		return
	}
	l.add(s.Name, "%s struct", head)
	for _, field := range structure.Fields.List {
		text := oneLine(field.Type)
		if field.Names == nil { // even an unexported type can bring exported methods
			l.add(s.Name, "field %s.%s, embedded as %s", s.Name, typeName(field.Type), text)
		}
		for _, name := range field.Names {
			l.add(name, "field %s.%s %s", s.Name, name, text)
		}
	}
}

func typeParameters(list *ast.FieldList) string {
	if list == nil {
		return ""
	}
	asFunction := oneLine(&ast.FuncType{Params: list})
	return "[" + asFunction[len("func("):len(asFunction)-1] + "]"
}

// typeName returns T for *T, T[U] and p.T.
func typeName(e ast.Expr) *ast.Ident {
	switch e := e.(type) {
	case *ast.StarExpr:
		return typeName(e.X)
	case *ast.IndexExpr:
		return typeName(e.X)
	case *ast.IndexListExpr:
		return typeName(e.X)
	case *ast.SelectorExpr:
		return e.Sel
	}
	return e.(*ast.Ident)
}

func oneLine(e ast.Expr) string {
	var text strings.Builder
	printer.Fprint(&text, token.NewFileSet(), e)
	return strings.Join(strings.Fields(text.String()), " ")
}
