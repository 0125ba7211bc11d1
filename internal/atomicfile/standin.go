package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// createStandIn returns an empty file that is fit to be renamed to where path
// leads. The file there is old, or nil if there is none.
func createStandIn(path string, old fs.FileInfo) (*os.File, error) {
	dir, _ := filepath.Split(followLinks(path))
	name := dir + ".ntt-" + rand.Text() + ".tmp"
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	if old == nil {
		return os.OpenFile(name, flags, 0o666)
	}
	temp, err := os.OpenFile(name, flags, 0o600)
	if err != nil {
		return nil, err
	}
	if !makeAlike(temp, old) || !sameAttributes(name, path) {
		temp.Close()
		os.Remove(name)
		return nil, errors.New("a new file would differ from the old one")
	}
	return temp, nil
}

// fill writes and closes the stand-in for old.
func fill(temp *os.File, old fs.FileInfo, c contents) error {
	_, err := c.store(temp, 0, c.size())
	if old != nil {
		restoreSetID(temp, old)
	}
	return errors.Join(err, temp.Close())
}

// restoreSetID puts back the bits of a mode that writing clears. Only a file's
// owner may, so a failure is the system's rule at work.
func restoreSetID(f *os.File, old fs.FileInfo) {
	if old.Mode()&(fs.ModeSetuid|fs.ModeSetgid) != 0 {
		f.Chmod(old.Mode())
	}
}
