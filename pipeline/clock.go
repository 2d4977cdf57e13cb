package pipeline

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/zariski-chambers/zariski/internal/duration"
)

// Unlimited is the budget that never runs out.
const Unlimited = duration.Unlimited

// defaultBudget is long enough for every quartic, and short enough to wait for.
const defaultBudget = time.Minute

// Budget returns the time that [Job.Run] and [Job.CountWithin] take at most.
func (j *Job) Budget(opts Options) time.Duration {
	return cmp.Or(opts.Budget, j.source.Budget, defaultBudget)
}

// charge takes the time spent on the input from a limit, once. It leaves at least half,
// since an input may have been waited for.
func (j *Job) charge(limit time.Duration) time.Duration {
	if limit > 0 && limit != Unlimited {
		limit -= min(j.uncharged, limit/2)
	}
	j.uncharged = 0
	return limit
}

// The shares of the time left that a stage may use.
const (
	whole     = 1.0
	nearlyAll = 0.9 // the rest is enough for the smallest sizes and a rough estimate
	half      = 0.5
)

// A clock shares out a budget among stages.
type clock struct {
	start  time.Time
	budget time.Duration
}

func startClock(budget time.Duration) clock { return clock{time.Now(), budget} }

// left returns the rest of the budget, which is never 0.
func (c clock) left() time.Duration {
	if c.budget == Unlimited {
		return Unlimited
	}
	return max(c.budget-time.Since(c.start), 1)
}

// allow runs a stage for a share of the time left. Running out of it is no error.
func (c clock) allow(ctx context.Context, share float64, stage func(context.Context) error) (reached bool, err error) {
	limited := ctx
	if c.budget != Unlimited {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, time.Duration(share*float64(min(c.left(), Unlimited/2))))
		defer cancel()
	}
	err = stage(limited)
	if ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded) {
		return false, nil
	}
	return err == nil, err
}
