//go:build purego || !(amd64 || arm64)

package fft

var vectorKernels []*Kernels
