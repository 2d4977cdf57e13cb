// Package halt ends a computation from any depth when its context ends.
//
// Every loop that can run long calls [Flag.Check], which unwinds the stack up to
// [Run] or [Catch]. So no function in between needs a way to fail, and a result
// that was cut short is never seen.
package halt

import (
	"context"
	"sync/atomic"
)

// A Flag tells the goroutines of one computation to end. A nil Flag is never set.
type Flag struct{ set atomic.Bool }

// unwinding is the value of the panic that Check raises.
type unwinding struct{}

// Set makes every later Check unwind.
func (f *Flag) Set() { f.set.Store(true) }

// Check unwinds the stack if the flag is set.
func (f *Flag) Check() {
	if f != nil && f.set.Load() {
		Unwind()
	}
}

// Unwind returns from the nearest Catch.
func Unwind() { panic(unwinding{}) }

// Catch calls work, and reports whether that came to its end. Each goroutine that
// checks a flag must do so within Catch.
func Catch(work func()) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != (unwinding{}) {
			panic(r)
		}
	}()
	work()
	return true
}

// Run calls work with a flag that is set when ctx ends. It returns what work
// does, or the error of ctx if work was cut short.
func Run[T any](ctx context.Context, work func(*Flag) (T, error)) (result T, err error) {
	flag := new(Flag)
	defer context.AfterFunc(ctx, flag.Set)()
	if ctx.Err() != nil || !Catch(func() { result, err = work(flag) }) {
		return result, ctx.Err()
	}
	return result, err
}
