package atomicfile

import (
	"io"
	"io/fs"
	"os"
)

// OpenStream opens what can only be written directly: a device, a pipe, or an
// open descriptor under a name such as /dev/stderr, whatever that leads to. For
// any other path, which is one for [Write], it returns nil and no error.
func OpenStream(path string) (io.WriteCloser, error) {
	if w, err := openDescriptor(path); w != nil || err != nil {
		return w, err
	}
	info, err := os.Stat(path)
	switch {
	case err != nil || info.Mode().IsRegular() || info.IsDir():
		return nil, nil
	case info.Mode()&fs.ModeNamedPipe != 0:
		return openPipe(path)
	}
	return openWriter(path, 0)
}

func openWriter(path string, flags int) (io.WriteCloser, error) {
	f, err := os.OpenFile(path, os.O_WRONLY|flags, 0)
	if err != nil {
		return nil, err
	}
	return f, nil
}
