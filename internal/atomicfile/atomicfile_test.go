package atomicfile

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile returns a file that holds "old", alone in its directory.
func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	return path
}

// wantAlone checks what a file holds, and that nothing was left beside it.
func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("file holds %q, %v; want %q", got, err, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("directory holds %v", entries)
	}
}

func TestCreateAndReplace(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "absent"), oldFile(t)} {
		must(t, Write(t.Context(), path, strings.NewReader("new")))
		wantAlone(t, path, "new")
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	path := oldFile(t)
	broken := errors.New("broken")
	if err := Write(t.Context(), path, io.MultiReader(strings.NewReader("half"), iotest.ErrReader(broken))); !errors.Is(err, broken) {
		t.Errorf("failed read: got %v", err)
	}
	wantAlone(t, path, "old")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Write(ctx, path, strings.NewReader("new")); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	wantAlone(t, path, "old")
}

func TestCheck(t *testing.T) {
	path := oldFile(t)
	dir := filepath.Dir(path)
	must(t, Check(path))
	must(t, Check(filepath.Join(dir, "absent")))
	for _, bad := range []string{dir, filepath.Join(dir, "absent", "file"), filepath.Join(path, "file")} {
		if Check(bad) == nil {
			t.Errorf("%s passes", bad)
		}
	}
	wantAlone(t, path, "old")
}
