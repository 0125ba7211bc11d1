package atomicfile

import (
	"maps"
	"strings"
	"syscall"
)

// sameAttributes reports whether two files are known to have the same extended
// attributes, among which are access lists and security labels.
func sameAttributes(a, b string) bool {
	x, errX := attributes(a)
	y, errY := attributes(b)
	return errX == nil && errY == nil && maps.Equal(x, y)
}

func attributes(path string) (map[string]string, error) {
	buffer := make([]byte, 64<<10) // the kernel's limit for the list, and for a value
	n, err := syscall.Listxattr(path, buffer)
	if err == syscall.ENOTSUP {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	values := map[string]string{}
	for name := range strings.FieldsFuncSeq(string(buffer[:n]), func(c rune) bool { return c == 0 }) {
		n, err := syscall.Getxattr(path, name, buffer)
		if err != nil {
			return nil, err
		}
		values[name] = string(buffer[:n])
	}
	return values, nil
}
