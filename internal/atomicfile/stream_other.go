//go:build !unix

package atomicfile

import "io"

// openDescriptor finds none, as descriptors have no names on this system.
func openDescriptor(string) (io.WriteCloser, error) { return nil, nil }

func openPipe(path string) (io.WriteCloser, error) { return openWriter(path, 0) }
