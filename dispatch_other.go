//go:build purego || !(amd64 || arm64)

package ntt

func vectorBackends() []*backend { return nil }
