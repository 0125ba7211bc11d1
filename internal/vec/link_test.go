package vec

import (
	"os/exec"
	"strings"
	"testing"
)

// Package bigint imports this one by way of the root, but calls none of it.
func TestInitialisationNamesNoKernel(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the compiler")
	}
	listing, err := exec.Command("go", "build", "-gcflags=-S", ".").CombinedOutput()
	if err != nil || !strings.Contains(string(listing), "vec.New STEXT") {
		t.Fatalf("%v:\n%.1000s", err, listing)
	}
	if strings.Contains(string(listing), "vec.init STEXT") {
		t.Error("the package runs code at start-up, so every program links what that names")
	}
}
