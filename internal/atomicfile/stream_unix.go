//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"golang.org/x/sys/unix"
)

// descriptorName captures a process, if one is named, and a descriptor.
var descriptorName = regexp.MustCompile(`^(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// openDescriptor returns nil unless path, or a link that it leads through, names
// a descriptor. /dev/stderr and its like are such links.
func openDescriptor(path string) (io.WriteCloser, error) {
	for _, name := range linkChain(path) {
		match := descriptorName.FindStringSubmatch(resolveDirectory(name))
		if match == nil {
			continue
		}
		// Getpid may count in another namespace than /proc does.
		if self, _ := os.Readlink("/proc/self"); match[1] != "" && match[1] != self {
			return openWriter(name, os.O_APPEND) // another process's offset cannot be shared
		}
		fd, err := strconv.ParseInt(match[2], 10, 32)
		if err != nil {
			return nil, errNotOpen
		}
		return duplicate(uintptr(fd), path)
	}
	return nil, nil
}

// resolveDirectory makes path absolute, and follows links in all but its last
// element. It returns "" if the directory cannot be found.
func resolveDirectory(path string) string {
	if !filepath.IsAbs(path) {
		cwd, err := os.Getwd()
		if err != nil {
			return ""
		}
		path = cwd + "/" + path // Join would take ".." back over a link
	}
	dir, base := filepath.Split(path)
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return ""
	}
	return filepath.Join(dir, base)
}

var errNotOpen = errors.New("that descriptor is not open")

// duplicate shares the offset and the flags of an inherited descriptor.
func duplicate(fd uintptr, name string) (io.WriteCloser, error) {
	// One that closes on exec was not inherited: the Go runtime keeps several.
	if flags, err := unix.FcntlInt(fd, unix.F_GETFD, 0); err != nil || flags&unix.FD_CLOEXEC != 0 {
		return nil, errNotOpen
	}
	if flags, err := unix.FcntlInt(fd, unix.F_GETFL, 0); err != nil || flags&(unix.O_WRONLY|unix.O_RDWR) == 0 {
		return nil, errors.New("that descriptor is not open for writing")
	}
	shared, err := unix.Dup(int(fd))
	if err != nil {
		return nil, err
	}
	unix.CloseOnExec(shared)
	return os.NewFile(uintptr(shared), name), nil
}

// openPipe puts off opening a named pipe until the first write. Opening waits for
// a reader, who may be busy supplying the program's input.
func openPipe(path string) (io.WriteCloser, error) {
	if err := unix.Access(path, unix.W_OK); err != nil {
		return nil, err
	}
	return &latePipe{path: path}, nil
}

type latePipe struct {
	path   string
	opened io.WriteCloser
}

func (p *latePipe) Write(b []byte) (int, error) { return p.WriteString(string(b)) }

// WriteString spares [io.WriteString] a copy of a huge text.
func (p *latePipe) WriteString(s string) (n int, err error) {
	if p.opened == nil {
		if p.opened, err = openWriter(p.path, 0); err != nil {
			return 0, err
		}
	}
	return io.WriteString(p.opened, s)
}

func (p *latePipe) Close() error {
	if p.opened == nil {
		return nil
	}
	return p.opened.Close()
}
