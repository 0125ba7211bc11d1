//go:build purego || !(amd64 || arm64)

package crt

var vectorKernels []*Kernels
