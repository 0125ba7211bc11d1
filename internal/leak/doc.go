// Package leak looks for code whose timing could depend on a secret, without
// timing anything. [Audit] reads assembly source, and on linux/amd64 Compare
// single-steps compiled code. Only tests use it.
package leak
