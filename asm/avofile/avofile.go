// Package avofile turns an avo context into the text of generated files.
package avofile

import (
	"path"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// NewContext returns a context for kernels that the purego tag leaves out.
func NewContext() *build.Context {
	ctx := build.NewContext()
	ctx.ConstraintExpr("!purego")
	return ctx
}

var config = printer.Config{Name: "asm"}

// Assembly returns the assembly of a context that uses only physical registers.
func Assembly(ctx *build.Context) ([]byte, error) {
	return compile(ctx, pass.Concat(pass.Verify, pass.Func(pass.IncludeTextFlagHeader), pass.FunctionPass(pass.RequiredISAExtensions)))
}

func compile(ctx *build.Context, passes pass.Interface) ([]byte, error) {
	file, err := ctx.Result()
	if err != nil {
		return nil, err
	}
	if err := passes.Execute(file); err != nil {
		return nil, err
	}
	return printer.NewGoAsm(config).Print(file)
}

// Render returns the assembly of ctx as stem_amd64.s and its Go declarations
// as stem_amd64.go, keyed by file name.
func Render(ctx *build.Context, stem string) (map[string][]byte, error) {
	assembly, err := compile(ctx, pass.Compile)
	if err != nil {
		return nil, err
	}
	file, err := ctx.Result()
	if err != nil {
		return nil, err
	}
	stubs, err := printer.NewStubs(printer.Config{Name: config.Name, Pkg: path.Base(path.Dir(stem))}).Print(file)
	if err != nil {
		return nil, err
	}
	return map[string][]byte{stem + "_amd64.s": assembly, stem + "_amd64.go": stubs}, nil
}
