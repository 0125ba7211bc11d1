// Package atomicfile replaces a file's contents all at once or not at all.
package atomicfile

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Check returns the error that Write would meet in opening path, and changes
// nothing. It lets a program fail before a long computation rather than after.
func Check(path string) error {
	if IsStream(path) {
		return nil // opening a pipe would use up its reader
	}
	temp, _, err := createBeside(path)
	if err != nil {
		return err
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// Write gives the file at path the contents of r, by way of a temporary file in
// its directory. If it fails, or ctx ends first, the file is as it was.
//
// A file keeps its permissions, and a symbolic link is followed. A device or a
// pipe cannot be replaced, and is written directly.
func Write(ctx context.Context, path string, r io.Reader) error {
	r = cancellable{ctx, r}
	if IsStream(path) {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		_, err = io.Copy(f, r)
		return errors.Join(err, f.Close())
	}

	temp, target, err := createBeside(path)
	if err != nil {
		return err
	}
	if _, err = io.Copy(temp, r); err == nil {
		err = temp.Sync()
	}
	if err = errors.Join(err, temp.Close()); err == nil {
		err = os.Rename(temp.Name(), target)
	}
	if err != nil {
		os.Remove(temp.Name())
	}
	return err
}

// IsStream reports whether path names a device or a pipe.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// createBeside returns an empty file that is fit to be renamed to target, which
// is the file that path leads to.
func createBeside(path string) (temp *os.File, target string, err error) {
	// Renaming asks nothing of the old file, so respect its protection here.
	var info fs.FileInfo
	if old, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
		info, err = old.Stat()
		if err = errors.Join(err, old.Close()); err != nil {
			return nil, "", err
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return nil, "", err
	}

	target = followLinks(path)
	dir, _ := filepath.Split(target)
	mode := fs.FileMode(0o666)
	if info != nil {
		mode = info.Mode().Perm()
	}
	temp, err = os.OpenFile(dir+".ntt-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err == nil && info != nil {
		temp.Chmod(mode) // undoes the umask, on file systems that have permissions
	}
	return temp, target, err
}

// followLinks is like filepath.EvalSymlinks, but the file at the end need not
// exist. It leaves ".." for the system to resolve.
func followLinks(path string) string {
	for range 255 {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return path
}

// A cancellable reader fails once its context has ended.
type cancellable struct {
	ctx context.Context
	r   io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p)
}
