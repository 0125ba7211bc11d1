//go:build purego || !amd64

package ntt

func vectorBackends() []*backend { return nil }
