package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// inherit opens a descriptor as a shell would leave it.
func inherit(t *testing.T, path string, flags int) int {
	fd, err := syscall.Open(path, flags, 0)
	must(t, err)
	t.Cleanup(func() { syscall.Close(fd) })
	return fd
}

func mustOpenStream(t *testing.T, path string) io.WriteCloser {
	t.Helper()
	w, err := OpenStream(path)
	if w == nil {
		t.Fatalf("%s is no stream: %v", path, err)
	}
	return w
}

func sendNew(t *testing.T, w io.WriteCloser) {
	t.Helper()
	_, err := io.WriteString(w, "new")
	must(t, errors.Join(err, w.Close()))
}

func TestDescriptorKeepsItsOffset(t *testing.T) {
	path := oldFile(t)
	fd := inherit(t, path, syscall.O_WRONLY)
	t.Chdir(t.TempDir())
	must(t, os.Symlink("/dev/fd", "directory"))
	must(t, os.Symlink(fmt.Sprint("directory/", fd), "link"))
	names := []string{"link"}
	for _, dir := range []string{"/dev/fd/", "/dev//fd/./", "/proc/self/fd/", "/proc/thread-self/fd/", "directory/", "directory/../fd/"} {
		names = append(names, fmt.Sprint(dir, fd))
	}
	for _, name := range names {
		must(t, os.WriteFile(path, []byte("0123456"), 0))
		_, err := syscall.Seek(fd, 2, io.SeekStart)
		must(t, err)
		sendNew(t, mustOpenStream(t, name))
		_, err = syscall.Write(fd, []byte("!"))
		must(t, err)
		wantAlone(t, path, "01new!6")
	}
}

func TestUnfitDescriptorsAreRefused(t *testing.T) {
	path := oldFile(t)
	readOnly, notInherited := inherit(t, path, syscall.O_RDONLY), inherit(t, path, syscall.O_RDWR|syscall.O_CLOEXEC)
	for _, fd := range []int64{int64(readOnly), int64(notInherited), 1 << 30, 1<<32 + 1} {
		if _, err := OpenStream(fmt.Sprint("/dev/fd/", fd)); err == nil {
			t.Errorf("descriptor %d passes", fd)
		}
	}
}

func TestFilesAreNoStreams(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "fd")
	must(t, os.Mkdir(dir, 0o777))
	for _, path := range []string{oldFile(t), dir, filepath.Join(dir, "1")} {
		if w, err := OpenStream(path); w != nil || err != nil {
			t.Errorf("%s: got %v, %v", path, w, err)
		}
	}
}

func TestPipeNeedsNoReaderUntilItIsWritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o666))
	w := mustOpenStream(t, path)
	read := make(chan []byte)
	go func() {
		data, _ := os.ReadFile(path)
		read <- data
	}()
	sendNew(t, w)
	if got := string(<-read); got != "new" {
		t.Errorf("read %q", got)
	}
}

func TestUnfitStreamsAreRefused(t *testing.T) {
	enter(t, 0o777, 0o666)
	must(t, syscall.Mkfifo("pipe", 0o444))
	must(t, syscall.Mknod("socket", syscall.S_IFSOCK|0o666, 0))
	if _, err := OpenStream("socket"); err == nil {
		t.Error("a socket passes")
	}
	if os.Getuid() == 0 { // the check for a pipe goes by the real user
		skipSignalsIfShort(t) // one takes the change to each thread
		if err := syscall.Setreuid(user, -1); err != nil {
			t.Skip(err)
		}
		defer syscall.Setreuid(0, -1)
	}
	if _, err := OpenStream("pipe"); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("a protected pipe: got %v", err)
	}
}
