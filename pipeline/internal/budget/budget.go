// Package budget gets the best answer to a count that a given time allows.
//
// It tries the count itself, and gives up as soon as the forecast is clearly too
// long. The time that is left goes to an estimate of all sizes, and to exact
// counts with a rising limit on the size.
package budget

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/forecast"
)

// An Outcome is what a budget paid for.
type Outcome struct {
	// Exact is the count that was asked for if Estimate is nil. Otherwise it is
	// not complete, and holds the sizes that were reached: at least size 0.
	Exact *count.Result
	// Estimate covers all sizes, the exact ones too. It is nil if the count
	// finished.
	Estimate *count.Estimation
	// Seconds is the time that the count is expected to take, if it did not
	// finish. It is 0 if nothing is known.
	Seconds float64
}

// Count answers the count of m with the given options in about the given time;
// only ctx bounds the overrun. A limit of 0 is no limit. Count tells show of its
// stages and their progress, and ignores opts.Progress. If ctx ends first, it
// returns the error, with the outcome so far if that has an estimate.
func Count(ctx context.Context, m count.Matrix, opts count.Options, limit time.Duration,
	show func(string, count.Progress)) (*Outcome, error) {
	s := spender{show: show, chambers: count.Chambers, estimate: count.Estimate}
	return s.spend(ctx, m, opts, limit)
}

// A spender holds what tests replace by simulations.
type spender struct {
	show     func(stage string, p count.Progress)
	chambers func(context.Context, count.Matrix, count.Options) (*count.Result, error)
	estimate func(context.Context, count.Matrix, count.EstimateOptions) (*count.Estimation, error)
}

func (s spender) spend(ctx context.Context, m count.Matrix, opts count.Options, limit time.Duration) (*Outcome, error) {
	if limit <= 0 {
		limit = math.MaxInt64
	}
	start := time.Now()
	full, err := s.attempt(ctx, m, opts, limit, "counting")
	if err != nil {
		return nil, err
	}
	if full.result != nil {
		return &Outcome{Exact: full.result}, nil
	}
	left := max(limit-time.Since(start), duration.Overtime(limit))
	start = time.Now()

	o := &Outcome{Exact: &count.Result{BySize: []*big.Int{big.NewInt(1)}}, Seconds: full.seconds}
	estimating := func(done float64) { s.show("the count is past the budget; estimating", count.Progress{Done: done}) }
	estimating(0)
	o.Estimate, err = s.estimate(ctx, m, count.EstimateOptions{
		Time: min(max(left/4, 1), time.Minute), Threads: opts.Threads, Progress: estimating,
	})
	if o.Estimate == nil {
		return nil, err
	}
	if err != nil || o.Estimate.Total.StandardError.Sign() == 0 {
		return o, err
	}

	asked, last, beforeLast := opts.MaxSize, 0.0, 0.0 // seconds
	for opts.MaxSize = 1; opts.MaxSize != asked && time.Since(start) < left; opts.MaxSize++ {
		title := fmt.Sprintf("counting up to size %d", opts.MaxSize)
		part, err := s.attempt(ctx, m, opts, left-time.Since(start), title)
		if err != nil && !errors.Is(err, count.ErrLongLinks) {
			return o, err
		}
		if part.result == nil {
			break
		}
		if part.result.Complete {
			return &Outcome{Exact: part.result}, nil
		}
		o.Exact, last, beforeLast = part.result, part.seconds, last
	}
	// If the count got too little done for a forecast of its own, assume that every
	// set costs what the small ones did. Alone, that is no guide if their time went
	// into preparing.
	if asked == 0 && (o.Seconds > forecast.Century || o.Seconds == 0 && last > max(0.25, 2*beforeLast)) {
		counted := new(big.Float).SetInt(intmat.Sum(o.Exact.BySize))
		ratio, _ := new(big.Float).Quo(o.Estimate.Total.Value, counted).Float64()
		o.Seconds = max(o.Seconds, last*min(ratio, math.MaxFloat64))
	}
	return o, nil
}

// A trial is how one count with a time limit ended.
type trial struct {
	result  *count.Result // nil if the count was given up
	seconds float64       // that it took or would have taken; 0 if unknown
}

// attempt counts for at most the given time.
func (s spender) attempt(parent context.Context, m count.Matrix, opts count.Options,
	limit time.Duration, title string) (trial, error) {
	ctx, giveUp := context.WithTimeout(parent, limit)
	defer giveUp()
	// A count that has no forecast by half time leaves the other half to the rest.
	noForecast := time.AfterFunc(limit/2, giveUp)
	defer noForecast.Stop()
	s.show(title, count.Progress{})

	var pace forecast.Forecast
	start, expected := time.Now(), 0.0
	opts.Progress = func(p count.Progress) {
		elapsed := time.Since(start)
		s.show(title, p)
		pace.Observe(elapsed, p.Done, p.Remaining)
		if remaining, known := pace.Remaining(); known {
			noForecast.Stop()
			expected = elapsed.Seconds() + remaining
			// Where the counter makes no forecast, its pace so far may be no guide.
			if (p.Remaining > 0 || elapsed >= limit/2) && hopeless(remaining, pace.Age(), elapsed, limit) {
				giveUp()
			}
		}
	}
	result, err := s.chambers(ctx, m, opts)
	switch {
	case err == nil:
		return trial{result, time.Since(start).Seconds()}, nil
	case parent.Err() == nil && ctx.Err() != nil && errors.Is(err, ctx.Err()):
		return trial{nil, expected}, nil
	}
	return trial{}, err
}

// hopeless reports whether a count will miss its limit even if the forecast of
// the remaining seconds errs as much as it may: twofold at the age of a tenth
// of the limit, and twentyfold at three seconds.
func hopeless(remaining float64, age, elapsed, limit time.Duration) bool {
	left := (limit - elapsed).Seconds()
	return age >= limit/10 && remaining > 2*left || age >= 3*time.Second && remaining > 20*left
}
