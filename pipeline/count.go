package pipeline

import (
	"context"
	"errors"
	"math/big"

	"github.com/zariski-chambers/zariski/count"
)

// Counts holds numbers of chambers. Only [count.Result.Total] gives their total.
type Counts struct {
	// Result holds the exact numbers.
	count.Result
	// ByType and DoubleChecked answer the [CountOptions]. Shared is a sentence on what
	// the two counts had in common, and so could not check.
	ByType        []count.TypeCount
	DoubleChecked bool
	Shared        string
	// Estimate covers what the exact numbers do not. It may be nil.
	Estimate *Estimate
	// LowerBounds[k] is a number of chambers that is proved for the size
	// len(BySize) + k, by the subsets of the largest support that was found.
	LowerBounds []*big.Int
	// Caveats are sentences that must go wherever the estimate goes.
	Caveats []string
	// ForecastSeconds is the time of a count that was past its budget, or 0.
	ForecastSeconds float64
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
	m, err := j.Products(ctx)
	if err == nil && opts.ByType {
		m, err = j.Matrix(ctx)
	}
	if err != nil {
		return nil, err
	}
	stage := j.listener.Begin("counting")
	defer stage.End()
	opts.Progress = stage.Counted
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
	counts.Result = *result
	if !opts.DoubleCheck {
		return counts, nil
	}
	opts.Progress = j.listener.Begin("counting again").Counted
	counts.Shared, err = count.Recount(ctx, m, opts.Options, result, counts.ByType)
	if err != nil && !errors.Is(err, ctx.Err()) && !errors.Is(err, count.ErrLongLinks) {
		return nil, err
	}
	counts.DoubleChecked = err == nil
	return counts, err
}
