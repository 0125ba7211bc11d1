//go:build go1.25

// The go line of go.mod would hold the runtime to Go 1.24's defaults, under which
// GOMAXPROCS ignores a container's CPU limit. Go 1.24 rejects the setting below,
// so it cannot go in go.mod.

//go:debug default=go1.25

package main
