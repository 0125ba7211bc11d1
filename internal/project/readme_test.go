package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// The README's program must print what its comment says.
func TestReadmeProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the compiler")
	}
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	match := regexp.MustCompile("(?s)```go\r?\n(package main.*?// ([0-9]+).*?)```").FindSubmatch(readme)
	if match == nil {
		t.Fatal("the README has no program")
	}
	program := filepath.Join(t.TempDir(), "main.go")
	if err := os.WriteFile(program, match[1], 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command("go", "run", program).CombinedOutput()
	if want := string(match[2]) + "\n"; err != nil || string(out) != want {
		t.Errorf("got %q and error %v, want %q", out, err, want)
	}
}
