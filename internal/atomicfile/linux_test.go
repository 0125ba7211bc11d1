//go:build linux

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestPermissionsAreKept(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o777} {
		path := oldFile(t)
		must(t, os.Chmod(path, mode))
		must(t, Write(t.Context(), path, strings.NewReader("new")))
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode() != mode {
			t.Errorf("mode %v became %v", mode, info.Mode())
		}
	}
}

func TestLinksAreFollowed(t *testing.T) {
	for _, target := range []string{oldFile(t), filepath.Join(t.TempDir(), "absent")} {
		dir := t.TempDir()
		link := filepath.Join(dir, "relative")
		must(t, os.Symlink(target, filepath.Join(dir, "absolute")))
		must(t, os.Symlink("absolute", link))
		must(t, Write(t.Context(), link, strings.NewReader("new")))
		wantAlone(t, target, "new")
	}
}

func TestPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o666))
	must(t, Check(path))
	read := make(chan []byte)
	go func() {
		data, _ := os.ReadFile(path)
		read <- data
	}()
	must(t, Write(t.Context(), path, strings.NewReader("new")))
	if !IsStream(path) {
		t.Fatal("the pipe was replaced")
	}
	if got := string(<-read); got != "new" {
		t.Errorf("read %q", got)
	}
}
