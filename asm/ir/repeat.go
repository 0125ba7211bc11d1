package ir

// Repeat runs body n times, at least once.
func (f *Function) Repeat(n int, body func()) {
	counter := f.newScalar()
	f.machine.Immediate(counter, n)
	f.Loop(counter, 1, body)
}
