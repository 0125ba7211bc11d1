package ir

// Repeat runs body n times, in a loop unless that is once.
func (f *Function) Repeat(n int, body func()) {
	if n == 1 {
		body()
		return
	}
	counter := f.newScalar()
	f.machine.Immediate(counter, n)
	f.Loop(counter, 1, body)
}
