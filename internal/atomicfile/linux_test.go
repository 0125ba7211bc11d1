//go:build linux

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

// Users and groups that need not exist.
const user, stranger = 54321, 54322

// asOrdinaryUser runs f without root's rights over files. The directories above
// the working one may then be closed to it.
func asOrdinaryUser(t *testing.T, f func()) {
	if os.Geteuid() == 0 {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		must(t, syscall.Setfsuid(user))
		defer syscall.Setfsuid(0)
	}
	f()
}

// skipSignalsIfShort is for tests that raise a signal, which crashes Go under qemu-i386.
func skipSignalsIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("the short tests also run under emulators")
	}
}

func giveAway(t *testing.T, path string) {
	if err := os.Chown(path, stranger, stranger); err != nil {
		t.Skip("only root can make another user's file:", err)
	}
}

func wantStrangers(t *testing.T, path string) {
	t.Helper()
	if s := stat(t, path).Sys().(*syscall.Stat_t); s.Uid != stranger || s.Gid != stranger {
		t.Errorf("the owner and group became %d and %d", s.Uid, s.Gid)
	}
}

// enter moves to the directory of a new old file, named "file", and sets the modes.
func enter(t *testing.T, dirMode, fileMode fs.FileMode) {
	dir := filepath.Dir(oldFile(t))
	t.Chdir(dir)
	must(t, os.Chmod("file", fileMode))
	must(t, os.Chmod(dir, dirMode))
	t.Cleanup(func() { os.Chmod(dir, 0o700) })
}

func TestPlainFileIsReplacedInOneStep(t *testing.T) {
	path := oldFile(t)
	must(t, Write(path, []string{"new"}, func() error {
		if data, _ := os.ReadFile(path); string(data) != "old" {
			t.Errorf("a reader saw %q", data)
		}
		return nil
	}))
	wantAlone(t, path, "new")
}

func TestModeIsKept(t *testing.T) {
	eachWay(t, func(t *testing.T, path string) {
		for _, mode := range []fs.FileMode{0o600, 0o777, 0o750 | fs.ModeSetuid} {
			must(t, os.Chmod(path, mode))
			writeNew(t, path)
			if got := stat(t, path).Mode(); got != mode {
				t.Errorf("mode %v became %v", mode, got)
			}
		}
	})
}

func TestOwnerIsKept(t *testing.T) {
	eachWay(t, func(t *testing.T, path string) {
		giveAway(t, path)
		writeNew(t, path)
		wantAlone(t, path, "new")
		wantStrangers(t, path)
	})
}

func TestAnotherUsersFile(t *testing.T) {
	for _, dirMode := range []fs.FileMode{0o777, 0o777 | fs.ModeSticky} {
		enter(t, dirMode, 0o666)
		giveAway(t, "file")
		asOrdinaryUser(t, func() { writeNew(t, "file") })
		wantAlone(t, "file", "new")
		wantStrangers(t, "file")
	}
}

func TestClosedDirectory(t *testing.T) {
	enter(t, 0o555, 0o666)
	asOrdinaryUser(t, func() {
		writeNew(t, "file")
		if err := Check("absent"); !errors.Is(err, fs.ErrPermission) {
			t.Errorf("a new file: got %v", err)
		}
	})
	wantAlone(t, "file", "new")
}

func TestProtectedFileFailsTheCheck(t *testing.T) {
	for _, c := range []struct{ dir, file fs.FileMode }{{0o777, 0o444}, {0o555, 0o222}} {
		enter(t, c.dir, c.file)
		asOrdinaryUser(t, func() {
			if Check("file") == nil || Write("file", []string{"new"}, never) == nil {
				t.Errorf("mode %v in a directory of mode %v passes", c.file, c.dir)
			}
		})
		must(t, os.Chmod("file", 0o600))
		wantAlone(t, "file", "old")
	}
}

func TestAttributesAreKept(t *testing.T) {
	path := oldFile(t)
	if err := syscall.Setxattr(path, "user.note", []byte("kept"), 0); err != nil {
		t.Skip(err)
	}
	writeNew(t, path)
	wantAlone(t, path, "new")
	value := make([]byte, 4)
	if _, err := syscall.Getxattr(path, "user.note", value); string(value) != "kept" {
		t.Errorf("the attribute is %q, %v", value, err)
	}
}

// A limit on offsets stands in for a full disk. It stops the growth of a short
// file, and the overwriting of a long one.
func TestLackOfSpaceLeavesTheOldFile(t *testing.T) {
	skipSignalsIfShort(t)
	const room = 1 << 20 // the limit also holds for the test's own log
	var usual syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	for _, old := range []string{"old", strings.Repeat("o", room+20)} {
		eachWay(t, func(t *testing.T, path string) {
			must(t, os.WriteFile(path, []byte(old), 0))
			must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max}))
			err := Write(path, []string{"-", strings.Repeat("n", room+10)}, never)
			must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
			if !errors.Is(err, syscall.EFBIG) {
				t.Errorf("got %v", err)
			}
			wantAlone(t, path, old)
		})
	}
}

func TestLinksAreFollowed(t *testing.T) {
	for _, target := range []string{oldFile(t), filepath.Join(t.TempDir(), "absent")} {
		dir := t.TempDir()
		link := filepath.Join(dir, "relative")
		must(t, os.Symlink(target, filepath.Join(dir, "absolute")))
		must(t, os.Symlink("absolute", link))
		writeNew(t, link)
		wantAlone(t, target, "new")
	}
}
