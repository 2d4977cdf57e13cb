// Package wait lets a context end the wait for work that cannot be interrupted,
// such as reading from a terminal or drawing with another library.
package wait

import "context"

// For returns the result of work, or the error of ctx if that ends first. The
// work then goes on in the background, so it must change nothing that the caller
// still uses.
func For[T any](ctx context.Context, work func() (T, error)) (value T, err error) {
	if err := ctx.Err(); err != nil {
		return value, err
	}
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}
