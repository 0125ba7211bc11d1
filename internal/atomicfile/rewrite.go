package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
)

// ErrDamaged marks a failure to rewrite a file in place that could not be undone.
var ErrDamaged = errors.New("the file may be damaged")

func openInPlace(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_RDWR, 0)
	if errors.Is(err, fs.ErrPermission) {
		return nil, errors.New("it can be neither replaced nor read, so a failed write could not be undone")
	}
	return f, err
}

// rewrite changes a file in place. It writes what lies past the old end first,
// so that a full disk shows before an old byte is touched. Overwriting can still
// fail, in a hole or where blocks are copied on write, so it keeps those bytes in
// memory. It cuts the file short last, as that cannot be undone.
func rewrite(path string, c contents) error {
	f, err := openInPlace(path)
	if err != nil {
		return err
	}
	defer f.Close() // Sync has reported whatever Close could
	old, err := f.Stat()
	if err != nil {
		return err
	}
	size := c.size()
	overlap := min(size, old.Size())
	saved := make([]byte, overlap)
	if _, err := io.ReadFull(f, saved); err != nil {
		return err
	}
	defer restoreSetID(f, old)

	var overwritten int64
	if _, err = c.store(f, overlap, size); err == nil {
		overwritten, err = c.store(f, 0, overlap)
	}
	if err == nil {
		err = f.Truncate(size)
	}
	if err != nil {
		if undoErr := undo(f, old, saved[:overwritten]); undoErr != nil {
			return fmt.Errorf("%v; %w: %v", err, ErrDamaged, undoErr)
		}
		return err
	}
	if size < old.Size() {
		if err := f.Sync(); err != nil {
			return fmt.Errorf("%w: %v", ErrDamaged, err)
		}
	}
	return nil
}

// undo gives f its old length and its old first bytes.
func undo(f *os.File, old fs.FileInfo, head []byte) error {
	truncateErr := f.Truncate(old.Size()) // first, since it frees space
	_, writeErr := f.WriteAt(head, 0)
	if err := errors.Join(truncateErr, writeErr, f.Sync()); err != nil {
		return err
	}
	os.Chtimes(f.Name(), time.Time{}, old.ModTime()) // or make would take it for new; only the owner may
	return nil
}
