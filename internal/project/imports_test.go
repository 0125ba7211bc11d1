package project

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

const (
	root   = "../.."
	module = "github.com/ntt/ntt"
)

// layers are those of docs/architecture.md, from the top. A package imports only
// those of later layers.
var layers = [][]string{
	{"cmd/ntt", "gen"},
	{"internal/pi", "internal/number"},
	{"poly", "classic", "rns", "bigfloat"},
	{"poly/internal/field", "poly/internal/axes"},
	{"poly/internal/spectrum"},
	{"poly/internal/residue"},
	{"bigint"},
	{"narrow"},
	{"."},
	{"internal/bridge"},
	{"internal/product", "internal/basis"},
	{"internal/lanes"},
	{"internal/transform", "internal/crt", "internal/fft", "internal/extend"},
	{"internal/vec", "internal/limbs", "internal/lehmer", "internal/permute"},
	{"internal/arith", "internal/isa", "internal/modular", "internal/parallel", "internal/scratch", "internal/words",
		"internal/bitrev", "internal/atomicfile", "internal/human", "internal/check"},
}

// forTests are the packages that only tests import.
var forTests = []string{
	"internal/testkit", "internal/guard", "internal/leak", "internal/project",
	"internal/arith/arithtest", "internal/roundingtest",
}

// sourceFiles returns the module's files with an extension, but for its tests.
func sourceFiles(t *testing.T, extension string) (names []string) {
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || name == ".":
		case entry.IsDir() && (name[0] == '.' || name == "asm" || name == "bench"):
			return fs.SkipDir
		case path.Ext(name) == extension && !strings.HasSuffix(name, "_test.go"):
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) == 0 {
		t.Fatalf("found %d %s files: %v", len(names), extension, err)
	}
	return names
}

func TestImportsRunOneWay(t *testing.T) {
	layerOf := func(dir string) int {
		return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, dir) })
	}
	for _, name := range sourceFiles(t, ".go") {
		if slices.Contains(forTests, path.Dir(name)) {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join(root, name), nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		layer := layerOf(path.Dir(name))
		if layer < 0 {
			t.Errorf("%s is in no layer", name)
		}
		for _, spec := range file.Imports {
			if rest, ours := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); ours && layerOf(path.Clean("."+rest)) <= layer {
				t.Errorf("%s imports %s, which is not below it", name, spec.Path.Value)
			}
		}
	}
}

func TestTopLevelStaysShort(t *testing.T) {
	const most = 45
	if entries, err := os.ReadDir(root); err != nil || len(entries) > most {
		t.Errorf("%d entries, want at most %d; error %v", len(entries), most, err)
	}
}
