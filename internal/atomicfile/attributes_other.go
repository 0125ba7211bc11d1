//go:build !linux

package atomicfile

// sameAttributes takes no account of extended attributes on this system.
func sameAttributes(a, b string) bool { return true }
