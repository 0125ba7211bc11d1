package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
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
		t.Errorf("file holds %.40q, %v; want %.40q", got, err, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("directory holds %v", entries)
	}
}

func never() error { return nil }

// writeNew does as a program would: it checks, and then writes "new".
func writeNew(t *testing.T, path string) {
	t.Helper()
	must(t, Check(path))
	must(t, Write(path, []string{"n", "", "ew"}, never))
}

func stat(t *testing.T, path string) fs.FileInfo {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	return info
}

// linked gives a file a second name, which has it rewritten in place.
func linked(t *testing.T, path string) string {
	other := filepath.Join(t.TempDir(), "other")
	if err := os.Link(path, other); err != nil {
		t.Skip(err)
	}
	return other
}

// eachWay tests a file that holds "old" and is alone, and one with a hard link.
func eachWay(t *testing.T, test func(t *testing.T, path string)) {
	t.Run("alone", func(t *testing.T) { test(t, oldFile(t)) })
	t.Run("linked", func(t *testing.T) { test(t, linked(t, oldFile(t))) })
}

func TestCreate(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent")
	writeNew(t, path)
	wantAlone(t, path, "new")
}

func TestHardLinksSeeEveryLength(t *testing.T) {
	path := oldFile(t)
	other := linked(t, path)
	long := strings.Repeat("1234567", chunkSize/7+2)
	texts := [][]string{{"new"}, {"a", "bcde", "", "f"}, {"x", "y"}, {}, {"-", long, "\n"}, {long}}
	if testing.Short() {
		texts = texts[:3]
	}
	for _, text := range texts {
		must(t, Write(path, text, never))
		wantAlone(t, path, strings.Join(text, ""))
		wantAlone(t, other, strings.Join(text, ""))
	}
}

func TestInterruptionAtEachStepLeavesTheOldFile(t *testing.T) {
	stop := errors.New("stop")
	for _, text := range [][]string{{"n", "e"}, {"n", "ew a", "nd longer"}} {
		eachWay(t, func(t *testing.T, path string) {
			want, date := strings.Join(text, ""), time.Unix(1e9, 0)
			must(t, os.Chtimes(path, date, date))
			var sawAll bool // the last interruption came with all the text written
			for step := 0; ; step++ {
				calls := 0
				err := Write(path, text, func() error {
					if calls++; calls <= step {
						return nil
					}
					sawAll = someFileStartsWith(filepath.Dir(path), want)
					return stop
				})
				if calls <= step {
					must(t, err)
					break
				}
				if !errors.Is(err, stop) || !stat(t, path).ModTime().Equal(date) {
					t.Errorf("step %d: got %v, and the date %v", step, err, stat(t, path).ModTime())
				}
				wantAlone(t, path, "old")
			}
			if !sawAll {
				t.Error("no interruption is heeded after the last write")
			}
			wantAlone(t, path, want)
		})
	}
}

func someFileStartsWith(dir, prefix string) bool {
	entries, _ := os.ReadDir(dir)
	return slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		data, _ := os.ReadFile(filepath.Join(dir, e.Name()))
		return strings.HasPrefix(string(data), prefix)
	})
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
