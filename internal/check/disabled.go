//go:build !nttcheck

package check

// Enabled reports whether the program was built with the tag nttcheck.
const Enabled = false
