package atomicfile

import (
	"io"
	"os"
)

// contents is what a file is to hold, and the means to give up writing it.
type contents struct {
	pieces      []string
	interrupted func() error
}

// chunkSize is the most that is written between two looks for an interruption.
const chunkSize = 1 << 20

func (c contents) size() (n int64) {
	for _, piece := range c.pieces {
		n += int64(len(piece))
	}
	return n
}

// store puts the bytes from start up to end at the same offsets of f, and waits
// for the disk. It returns how many it wrote.
func (c contents) store(f *os.File, start, end int64) (written int64, err error) {
	if _, err := f.Seek(start, io.SeekStart); err != nil {
		return 0, err
	}
	for _, piece := range c.pieces {
		length := int64(len(piece))
		for at := max(start, 0); at < min(end, length); at += chunkSize {
			if err := c.interrupted(); err != nil {
				return written, err
			}
			n, err := f.WriteString(piece[at:min(at+chunkSize, end, length)])
			if written += int64(n); err != nil {
				return written, err
			}
		}
		start, end = start-length, end-length
	}
	if err := f.Sync(); err != nil {
		return written, err
	}
	return written, c.interrupted()
}
