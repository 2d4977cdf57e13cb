// Package halt is the one way to bound work and to cancel it.
//
// Every loop that can run long calls [Check] or [Quota.Spend]. When the work must
// end, these unwind the stack. So no function in between needs an error result, and
// a value that was cut short is never seen.
//
// The unwinding must not leave the project or a goroutine. An exported function of
// a public package that hands on its context therefore defers [Catch], and so does a
// goroutine. [Start], [Wait] and [Parallel] see to that for theirs.
package halt

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"sync"
	"sync/atomic"
	"time"
)

// unwinding is the value of the panic that [Stop] raises.
type unwinding struct{ cause error }

// Stop unwinds the stack up to the nearest [Catch], unless the cause is nil.
func Stop(cause error) {
	if cause != nil {
		panic(unwinding{cause})
	}
}

// Check stops if the context has ended.
func Check(ctx context.Context) { Stop(ctx.Err()) }

// Catch must be deferred. It ends an unwinding and stores its cause. Any other panic passes.
func Catch(err *error) {
	switch value := recover().(type) {
	case nil:
	case unwinding:
		*err = value.cause
	default:
		panic(value)
	}
}

// Try calls work, and returns the cause if that was stopped.
func Try(work func()) (cause error) {
	defer Catch(&cause)
	work()
	return nil
}

// ErrQuota is the cause when a computation has spent its [Quota].
var ErrQuota = errors.New("the computation passes the limit set for it")

// A Quota is a context with a number of steps. Unlike a time, that ends a search at the
// same point on every machine. It is safe for concurrent use.
type Quota struct {
	context.Context
	left atomic.Int64
}

// NewQuota returns a quota of so many steps.
func NewQuota(ctx context.Context, steps int64) *Quota {
	q := &Quota{Context: ctx}
	q.left.Store(steps)
	return q
}

// Unlimited returns a quota that only ctx ends.
func Unlimited(ctx context.Context) *Quota { return NewQuota(ctx, math.MaxInt64) }

// Left returns the steps that are not spent. It is negative once the quota is passed.
func (q *Quota) Left() int64 { return q.left.Load() }

// Spend takes some steps, and stops if they are too many or the context has ended.
func (q *Quota) Spend(steps int64) {
	Check(q.Context)
	if q.left.Add(-steps) < 0 {
		Stop(ErrQuota)
	}
}

// Within calls work, and reports whether that kept within its quota. If it is stopped for
// another cause, the unwinding goes on.
func Within(work func()) bool {
	cause := Try(work)
	if errors.Is(cause, ErrQuota) {
		return false
	}
	Stop(cause)
	return true
}

// Start is [Try] on a new goroutine.
func Start(work func()) <-chan error {
	ended := make(chan error, 1)
	go func() { ended <- Try(work) }()
	return ended
}

// Wait is for work that may not look at the context, such as reading from a terminal or
// drawing with another library. It returns the result, or the error of ctx if that ends
// first. The work then goes on, so it must change nothing that the caller still uses.
func Wait[T any](ctx context.Context, work func() (T, error)) (zero T, _ error) {
	if err := ctx.Err(); err != nil {
		return zero, err
	}
	var result T
	var err error
	select {
	case cause := <-Start(func() { result, err = work() }):
		return result, cmp.Or(cause, err)
	case <-ctx.Done():
		return zero, ctx.Err()
	}
}

// Patience is the time in which work that obeys its context comes to an end.
const Patience = 300 * time.Millisecond

// Await is [Wait] for work that mostly does look at the context, and then has something to save or
// to return. It is left behind only if it is still running so long after ctx has ended.
func Await[T any](ctx context.Context, long time.Duration, work func() (T, error)) (T, error) {
	waiting, giveUp := context.WithCancel(context.Background())
	defer giveUp()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(long, giveUp) })()
	result, err := Wait(waiting, work)
	if err != nil && err == waiting.Err() { //nolint:errorlint // a wrapped one is the work's own
		err = ctx.Err()
	}
	return result, err
}

var held sync.RWMutex

// Hold keeps [Settle] waiting until release is called. It is for writing files. Calls must not be nested.
func Hold() (release func()) {
	held.RLock()
	return held.RUnlock
}

// Settle prepares the end of the program: it waits for the work under [Hold], and lets no more begin.
func Settle() { held.Lock() }

// Parallel calls do for each i below n, in order, on threads that are numbered from 0. If a
// call is stopped, no more begin, and Parallel stops too when the others have ended.
func Parallel(threads, n int, do func(thread, i int)) {
	var next atomic.Int64
	var running sync.WaitGroup
	causes := make([]error, min(threads, n))
	for thread := range causes {
		running.Go(func() {
			defer next.Store(int64(n))
			defer Catch(&causes[thread])
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				do(thread, i)
			}
		})
	}
	running.Wait()
	Stop(cmp.Or(causes...))
}

// InOrder runs the tasks that produce begins, on so many threads, and yields their results in that order. At most
// lookahead results wait to be yielded. If produce is stopped, as begin does once the context has ended, the
// cause comes last. The context that produce gets ends with the sequence. A task must catch its own unwinding.
func InOrder[T any](ctx context.Context, threads, lookahead int,
	produce func(ctx context.Context, begin func(task func() T))) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var running sync.WaitGroup
		defer running.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		results, busy := make(chan chan T, lookahead), make(chan struct{}, threads)
		var cause error
		running.Go(func() {
			defer close(results)
			defer Catch(&cause)
			produce(ctx, func(task func() T) {
				result := make(chan T, 1)
				busy <- struct{}{}
				Check(ctx)
				select {
				case results <- result:
					running.Go(func() {
						result <- task()
						<-busy
					})
				case <-ctx.Done():
					Check(ctx)
				}
			})
		})
		for result := range results {
			if !yield(<-result, nil) {
				return
			}
		}
		if cause != nil {
			yield(*new(T), cause)
		}
	}
}
