package halt

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnlyAnEndedContextUnwinds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	passed := 0
	work := func() { Check(ctx); passed++ }
	assert.NoError(t, Try(work))
	cancel()
	assert.ErrorIs(t, Try(work), context.Canceled)
	assert.Equal(t, 1, passed)
	assert.PanicsWithValue(t, "a fault", func() { _ = Try(func() { panic("a fault") }) })
}

func TestQuota(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	q := NewQuota(ctx, 10)
	assert.True(t, Within(func() { q.Spend(10) }))
	assert.False(t, Within(func() { q.Spend(1) }))
	assert.False(t, Within(func() { q.Spend(0) }), "it stays passed")
	cancel()
	assert.ErrorIs(t, Try(func() { Within(func() { q.Spend(1) }) }), context.Canceled)
}

func TestWait(t *testing.T) {
	x, err := Wait(t.Context(), func() (int, error) { return 7, ErrQuota })
	assert.Equal(t, 7, x)
	assert.ErrorIs(t, err, ErrQuota)
	_, err = Wait(t.Context(), func() (int, error) { Stop(ErrQuota); return 7, nil })
	assert.ErrorIs(t, err, ErrQuota)

	ctx, cancel := context.WithCancel(t.Context())
	x, err = Wait(ctx, func() (int, error) { cancel(); <-t.Context().Done(); return 7, nil })
	assert.Zero(t, x)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAwait(t *testing.T) {
	ended, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	result, err := Await(ended, time.Hour, func() (int, error) { return 7, ErrQuota })
	assert.Equal(t, 7, result, "work that ends in time keeps its result")
	assert.ErrorIs(t, err, ErrQuota)

	_, err = Await(ended, time.Millisecond, func() (struct{}, error) { return <-t.Context().Done(), nil })
	assert.ErrorIs(t, err, context.DeadlineExceeded)
}

func TestParallel(t *testing.T) {
	var calls [1000]atomic.Int32
	Parallel(3, len(calls), func(thread, i int) {
		assert.Less(t, thread, 3)
		calls[i].Add(1)
	})
	for i := range calls {
		assert.EqualValues(t, 1, calls[i].Load(), i)
	}
	cause := errors.New("a cause")
	assert.Equal(t, cause, Try(func() {
		Parallel(3, 1<<30, func(_, i int) {
			if i == 5 {
				Stop(cause)
			}
		})
	}))
}
