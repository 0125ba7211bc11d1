//go:build !unix

package atomicfile

import (
	"io/fs"
	"os"
)

// makeAlike fails, since package os shows no owner, access list or links here.
func makeAlike(*os.File, fs.FileInfo) bool { return false }
