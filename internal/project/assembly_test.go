package project

import (
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/ntt/ntt/internal/leak"
)

// variableTime lists the directories whose assembly never sees a secret.
var variableTime = []string{"internal/fft", "internal/lehmer", "internal/limbs", "internal/roundingtest"}

// The audit reads text, so it covers every architecture on any machine.
func TestKernelsAreConstantTime(t *testing.T) {
	audited := map[string]bool{}
	for _, name := range sourceFiles(t, ".s") {
		if slices.Contains(variableTime, path.Dir(name)) {
			continue
		}
		source, err := os.ReadFile(path.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		arch := strings.TrimSuffix(name[strings.LastIndex(name, "_")+1:], ".s")
		if err := leak.Audit(arch, string(source)); err != nil {
			t.Errorf("%s:\n%v", name, err)
		}
		audited[path.Dir(name)+" "+arch] = true
	}
	for _, want := range []string{". amd64", ". arm64", "internal/vec amd64", "internal/vec arm64"} {
		if !audited[want] {
			t.Errorf("found no assembly for %s", want)
		}
	}
}
