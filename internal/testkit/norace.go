//go:build !race

package testkit

// RaceEnabled says that the race detector is on, which makes pools drop items.
const RaceEnabled = false
