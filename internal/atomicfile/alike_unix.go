//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// makeAlike tries to give temp the owner, group and mode of old, and reports
// whether it then has those and as many links. The outcome counts and the errors
// do not: some file systems refuse a needless change, and some ignore any.
func makeAlike(temp *os.File, old fs.FileInfo) bool {
	want := old.Sys().(*syscall.Stat_t)
	temp.Chown(int(want.Uid), int(want.Gid))
	if temp.Chmod(old.Mode()) != nil {
		temp.Chown(os.Geteuid(), -1) // who may only give a file away could not remove it from a sticky directory
	}
	info, err := temp.Stat()
	if err != nil {
		return false
	}
	got := info.Sys().(*syscall.Stat_t)
	return got.Uid == want.Uid && got.Gid == want.Gid && got.Mode == want.Mode && got.Nlink == want.Nlink
}
