package ntt

import "testing"

// forEachBackend runs f as a subtest on every back end that the CPU has.
func forEachBackend(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func(b *backend) { active = b }(active)
	for _, active = range backends {
		t.Run(active.name, f)
	}
}
