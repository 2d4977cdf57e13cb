// Package halt ends a computation when its context does. Arithmetic calls
// [Check] in its inner loops, so the algorithms above it need no error results.
// The counter unwinds by a flag of its own, since a context costs too much in its loops.
package halt

import "context"

type halted struct{ err error }

// Check unwinds the stack up to the nearest [Catch] if the context has ended.
func Check(ctx context.Context) { On(ctx.Err()) }

// On is like [Check], for the error that a function made of its context.
func On(err error) {
	if err != nil {
		panic(halted{err})
	}
}

// Catch must be deferred wherever a context is handed to arithmetic. It stores
// the context's error, and lets any other panic pass.
func Catch(err *error) {
	switch value := recover().(type) {
	case nil:
	case halted:
		*err = value.err
	default:
		panic(value)
	}
}
