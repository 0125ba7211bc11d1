//go:build purego || !(amd64 || arm64)

package vec

func vectorKernels() []*Kernels { return nil }
