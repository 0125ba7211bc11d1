package parallel

// Fork runs f and g at once, and returns when both have. If either panics, so does
// Fork, on the caller's goroutine.
func Fork(f, g func()) {
	outcome := make(chan any, 1)
	go func() {
		defer func() { outcome <- recover() }()
		f()
	}()
	defer func() {
		if failure := <-outcome; failure != nil {
			panic(failure)
		}
	}()
	g()
}
