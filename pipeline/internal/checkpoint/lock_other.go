//go:build !unix

package checkpoint

// lock does without a lock. Two processes on one checkpoint waste work, but each
// saves a whole and true state.
func lock(string) (unlock func(), err error) { return func() {}, nil }
