package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/pipeline/internal/budget"
)

// An Estimate holds approximate numbers of chambers.
type Estimate struct {
	Total count.Approximation
	// Further[k] is for the size len(Counts.BySize) + k.
	Further []count.Approximation
	// Seed and Samples are the options that repeat the sampling.
	Seed    uint64
	Samples int64
}

// AtLeast returns the number of chambers that are proved to exist.
func (c *Counts) AtLeast() *big.Int { return intmat.Sum(slices.Concat(c.BySize, c.LowerBounds)) }

// CountWithin counts the chambers if that fits the budget, and otherwise counts
// the small supports and estimates the rest. If the budget ends before there is any
// number, the error wraps [context.DeadlineExceeded]. If ctx ends, it may return
// the numbers so far with the error.
func (j *Job) CountWithin(ctx context.Context, opts Options) (*Counts, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	clock := startClock(j.charge(j.Budget(opts)))
	reached, err := clock.allow(ctx, whole, func(ctx context.Context) error {
		_, err := j.Products(ctx)
		return err
	})
	if err == nil && !reached {
		err = fmt.Errorf("the matrix was not reached: %w", context.DeadlineExceeded)
	}
	if err != nil {
		return nil, err
	}
	return j.countWithin(ctx, opts.Count, clock)
}

func (j *Job) countWithin(ctx context.Context, opts count.Options, c clock) (*Counts, error) {
	defer j.listener.Begin("counting").End()
	bounded, cancel := context.WithDeadline(ctx, duration.Deadline(c.start, c.budget))
	defer cancel()
	show := func(title string, p count.Progress) {
		if bounded.Err() == nil {
			j.listener.Show(title, p)
		}
	}
	// A count that is stuck must not take the results of the earlier stages with it.
	outcome, err := halt.Await(bounded, halt.Patience, func() (*budget.Outcome, error) {
		return budget.Count(bounded, j.products, opts, c.left(), show)
	})
	if ctx.Err() == nil && errors.Is(err, context.DeadlineExceeded) {
		err = nil
		if outcome == nil {
			err = fmt.Errorf("the count was not reached: %w", context.DeadlineExceeded)
		}
	}
	if outcome == nil {
		return nil, err
	}
	counts := &Counts{Result: *outcome.Exact, ForecastSeconds: outcome.Seconds}
	if outcome.Estimate != nil {
		counts.addEstimation(outcome.Estimate)
	}
	return counts, err
}

// Estimate estimates the numbers of chambers. Sizes 1 and, as a rule, 2 are exact, and so is
// any other where every support was visited. If ctx ends first, it returns the
// context's error, together with the estimate so far if there is one. The time that
// [Open] and the matrix took counts towards opts.Time, up to half of it.
func (j *Job) Estimate(ctx context.Context, opts count.EstimateOptions) (*Counts, error) {
	start := time.Now()
	m, err := j.Products(ctx)
	if err != nil {
		return nil, err
	}
	j.uncharged += time.Since(start)
	opts.Time = j.charge(opts.Time)
	stage := j.listener.Begin("estimating")
	defer stage.End()
	opts.Progress = stage.Advance
	e, err := count.Estimate(ctx, m, opts)
	if e == nil {
		return nil, err
	}
	counts := new(Counts)
	counts.addEstimation(e)
	return counts, err
}

// implausible is a number of standard errors that chance does not reach.
const implausible = 6

// addEstimation completes the exact sizes in c. It is the one place that decides
// what an estimate may claim beside them, and what must be said with it.
func (c *Counts) addEstimation(e *count.Estimation) {
	contradicted, fromCounter := false, false
	for k, a := range e.BySize {
		switch exact := a.StandardError.Sign() == 0; {
		case exact && k == len(c.BySize):
			n, _ := a.Value.Int(nil)
			c.BySize = append(c.BySize, n)
		case !exact && k < len(c.BySize):
			miss := new(big.Float).Sub(new(big.Float).SetInt(c.BySize[k]), a.Value)
			allowed := new(big.Float).Mul(a.StandardError, big.NewFloat(implausible))
			contradicted, fromCounter = contradicted || a.Reliable && miss.Abs(miss).Cmp(allowed) > 0, true
		}
	}
	known, counted := len(c.BySize), new(big.Float).SetInt(c.AtLeast())
	estimate := &Estimate{e.Total, slices.Clone(e.BySize[min(known, len(e.BySize)):]), e.Seed, e.Samples}
	c.Complete = e.Total.StandardError.Sign() == 0
	if c.Complete {
		c.Estimate = estimate
		return
	}
	if bounds := e.LowerBounds(); known < len(bounds) {
		c.LowerBounds = bounds[known:]
	}
	largest := known + len(c.LowerBounds) - 1
	if e.Replicates == 0 {
		c.Caveats = []string{"The time was too short for any sample, so there is no estimate.", largerMayExist(largest)}
		return
	}
	switch {
	case len(estimate.Further) == 0: // the samples say nothing of the rest, not even that it is small
		estimate.Total = count.Approximation{Value: counted, StandardError: counted}
	case fromCounter:
		rest := e.AtLeast[known]
		estimate.Total = count.Approximation{
			Value: new(big.Float).Add(counted, rest.Value), StandardError: rest.StandardError,
			Reliable: e.Total.Reliable,
		}
	}
	c.Estimate = estimate

	if sampled := len(e.BySize) - 1; sampled < largest {
		c.Caveats = append(c.Caveats,
			fmt.Sprintf("Sampling met no support of more than %d curves, but one of %d exists. "+
				"The estimate leaves out those sizes, and may be far too low.", sampled, largest))
	}
	if contradicted {
		estimate.Total.Reliable = false
		for k := range estimate.Further {
			estimate.Further[k].Reliable = false
		}
		c.Caveats = append(c.Caveats, "The exact numbers of the small sizes contradict the sampling.")
	}
	unreliable := func(a count.Approximation) bool { return !a.Reliable }
	if unreliable(estimate.Total) || slices.ContainsFunc(estimate.Further, unreliable) {
		c.Caveats = append(c.Caveats, fmt.Sprintf("A number marked unreliable is not borne out by the %d replicates. "+
			"It is more often too low than too high, and its error bounds nothing.", e.Replicates))
	}
	c.Caveats = append(c.Caveats, largerMayExist(largest))
}

func largerMayExist(largest int) string {
	return fmt.Sprintf("Supports of more than %d curves were not met, but may exist.", largest)
}
