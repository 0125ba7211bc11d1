// Package atomicfile gives a file new contents, or leaves it as it was.
//
// It prefers to rename a new file over the old one, which no crash can leave half
// done. Where a new file could not be the old one's equal, or take its place, it
// rewrites the old one, and undoes that if it fails. Descriptors, devices and
// pipes allow neither: see [OpenStream].
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Check returns the error that Write would meet in opening path, and changes
// nothing. It lets a program fail before a long computation rather than after.
func Check(path string) error {
	old, err := inspect(path)
	if err != nil {
		return err
	}
	temp, err := createStandIn(path, old)
	if err == nil {
		_, err = temp.WriteString("\n") // a full disk may still take an empty file
		return errors.Join(err, temp.Close(), os.Remove(temp.Name()))
	}
	if old == nil {
		return err
	}
	f, err := openInPlace(path)
	if err != nil {
		return err
	}
	return f.Close()
}

// Write makes the pieces of text the contents of the regular file at path, which
// need not exist. A symbolic link is followed. A file keeps its owner, group, mode
// and hard links, and on Linux its extended attributes.
//
// Write calls interrupted as it goes, and last when the text is on the disk. An
// error from there, like any other but [ErrDamaged], leaves the file as it was.
func Write(path string, text []string, interrupted func() error) error {
	old, err := inspect(path)
	if err != nil {
		return err
	}
	c := contents{text, interrupted}
	temp, err := createStandIn(path, old)
	if err == nil {
		if err = fill(temp, old, c); err != nil {
			os.Remove(temp.Name())
			return err
		}
		if err = os.Rename(temp.Name(), followLinks(path)); err == nil {
			return nil
		}
		os.Remove(temp.Name()) // the file may be a mount point, as in a container
	}
	if old == nil {
		return err
	}
	return rewrite(path, c)
}

// inspect describes the file at path, or returns nil if there is none. It fails
// for a file that may not be written, which renaming alone would not respect.
func inspect(path string) (fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	return info, err
}

// linkChain returns path, and the target of each symbolic link in turn. The last
// need not exist. It leaves ".." for the system to resolve.
func linkChain(path string) []string {
	chain := []string{path}
	for range 255 {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path, chain = link, append(chain, link)
	}
	return chain
}

func followLinks(path string) string {
	chain := linkChain(path)
	return chain[len(chain)-1]
}
