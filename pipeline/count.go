package pipeline

import (
	"cmp"
	"context"
	"errors"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline/internal/budget"
)

// Counts holds numbers of chambers. Only [count.Result.Total] gives their total.
type Counts struct {
	// Result holds the exact numbers.
	count.Result
	// ByType and DoubleChecked answer the [CountOptions].
	ByType        []count.TypeCount
	DoubleChecked bool
	// Estimate covers what the exact numbers do not. It may be nil.
	Estimate *Estimate
	// Seconds is the forecast time of a count that was past its budget, or 0.
	Seconds float64
}

// An Estimate holds approximate numbers of chambers.
type Estimate struct {
	Total count.Approximation
	// Further[k] is for the size len(Counts.BySize) + k.
	Further []count.Approximation
	// Seed and Samples are the options that repeat the sampling.
	Seed                uint64
	Samples, Replicates int64
}

// CountOptions control [Job.Count] and [Job.CountShard].
type CountOptions struct {
	// Options say how to count. Their Progress is not used.
	count.Options
	// ByType tabulates the chambers of (−2)-curves by ADE type.
	ByType bool
	// DoubleCheck counts again by another route. If that finds other numbers, the
	// error wraps [count.ErrMismatch].
	DoubleCheck bool
	// Checkpoint names a file in which the count is saved, by default every five
	// seconds, and from which it resumes. It takes the place of Save and Resume.
	Checkpoint string
}

// Count counts the chambers exactly, however long that takes. If ctx ends during
// the second count of a double check, it returns the first with the error.
func (j *Job) Count(ctx context.Context, opts CountOptions) (*Counts, error) {
	switch {
	case opts.ByType && opts.Checkpoint != "":
		return nil, errors.New("a count by type has no checkpoint")
	case opts.DoubleCheck && opts.Shard.Of > 1:
		return nil, errors.New("a double check needs a whole count: the other route has other shards")
	}
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	stage := j.begin("counting")
	defer stage.end()
	opts.Progress = stage.counted
	counts := new(Counts)
	var result *count.Result
	switch {
	case opts.ByType:
		counts.ByType, result, err = count.ByType(ctx, m, opts.Options)
	case opts.Checkpoint != "":
		result, err = j.resume(ctx, opts)
	default:
		result, err = count.Chambers(ctx, m, opts.Options)
	}
	if err != nil {
		return nil, err
	}
	if counts.Result = *result; !opts.DoubleCheck {
		return counts, nil
	}
	opts.Progress = j.begin("counting again").counted
	if err = count.DoubleCheck(ctx, m, opts.Options, result); err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	counts.DoubleChecked = err == nil
	return counts, err
}

// CountWithin counts the chambers if that fits the budget, and otherwise counts
// the small supports and estimates the rest.
func (j *Job) CountWithin(ctx context.Context, opts Options) (*Counts, error) {
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	defer j.begin("counting").end()
	outcome, err := budget.Count(ctx, m, opts.Count, cmp.Or(opts.Budget, j.config.Budget, defaultBudget), j.show)
	if err != nil {
		return nil, err
	}
	counts := &Counts{Result: *outcome.Exact, Seconds: outcome.Seconds}
	if outcome.Estimate != nil {
		counts.addEstimate(outcome.Total(), outcome.Estimate)
	}
	return counts, nil
}

// Estimate estimates the numbers of chambers. If ctx ends first, it returns the
// context's error, together with the estimate so far if there is one.
func (j *Job) Estimate(ctx context.Context, opts count.EstimateOptions) (*Counts, error) {
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	stage := j.begin("estimating")
	defer stage.end()
	opts.Progress = stage.advance
	e, err := count.Estimate(ctx, m, opts)
	if e == nil {
		return nil, err
	}
	counts := new(Counts)
	// The first sizes have no error: every set was visited.
	for _, a := range e.BySize {
		if a.StandardError.Sign() != 0 {
			break
		}
		n, _ := a.Value.Int(nil)
		counts.BySize = append(counts.BySize, n)
	}
	counts.addEstimate(e.Total, e)
	return counts, err
}

func (c *Counts) addEstimate(total count.Approximation, e *count.Estimation) {
	c.Estimate = &Estimate{total, e.BySize[min(len(c.BySize), len(e.BySize)):], e.Seed, e.Samples, e.Replicates}
}
