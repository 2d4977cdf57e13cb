package count

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/zariski-chambers/zariski/count/internal/sample"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// EstimateOptions control an estimate. The zero value samples for ten seconds,
// on all cores.
type EstimateOptions struct {
	// Seed selects the random numbers. Different seeds give independent estimates.
	Seed uint64
	// Samples is the number of random sets to grow, at least 2. It is rounded
	// down, by at most 3%, to whole replicates. The matrix, Seed and Samples
	// determine the result, whatever the machine and the number of threads.
	Samples int64
	// Time asks for as many samples as take about that long. It excludes Samples.
	// It is kept to within a fifth, but an estimate may always take 0.3 seconds,
	// and the one pass over the matrix that gives the sizes 1 and 2.
	Time time.Duration
	// Threads is the largest number of workers. 0 means one for each core.
	Threads int
	// Progress, if set, receives the fraction of the work that is done. It is
	// never called concurrently.
	Progress func(done float64)
}

// An Approximation is an unbiased estimate of a count. It is held in
// [big.Float] because counts can pass the range of a float64.
type Approximation struct {
	Value *big.Float
	// StandardError comes from the spread of independent replicates. It is 0 only
	// if every set was visited.
	StandardError *big.Float
	// Reliable reports that there were at least 32 replicates, that the standard
	// error is at most a tenth of the value, and that nothing known speaks against
	// the sampling: see [Estimation].LargestFound. The truth then lies within two
	// standard errors of the value about 95 times in 100, unless there is a family
	// of sets that neither sampling nor search has met. Otherwise both numbers are
	// more often too low than too high, perhaps by a large factor.
	Reliable bool
}

// An Estimation holds estimated counts.
type Estimation struct {
	// Total estimates the number of chambers.
	Total Approximation
	// BySize[k] estimates the number of chambers supported by k curves. It ends
	// with the largest support that was sampled; larger ones may exist. Sizes 1
	// and 2 are exact; for over 5000 [Classes] with little symmetry, size 2 may be estimated.
	BySize []Approximation
	// AtLeast[k] estimates the number supported by k or more curves. Its standard
	// error cannot be had from BySize, whose errors are correlated.
	AtLeast []Approximation
	// Seed and Samples are the options that repeat this estimation.
	Seed    uint64
	Samples int64
	// Replicates is the number of independent groups that the samples formed. It is
	// 0 if nothing was sampled: if all curves are definite together, so that every
	// number is exact, or if the time was too short. The total is then only a lower
	// bound, with an error as large as itself.
	Replicates int64
	// LargestFound is the size k of the largest support that was found, by sampling or
	// by a separate search. Its subsets prove that there are at least 2^k chambers,
	// and at least C(k, j) of each size j. No estimate is reliable if the sampling
	// contradicts these bounds, and no total if it did not reach size k.
	LargestFound int
}

// Estimate estimates the numbers that [Chambers] counts, by growing populations
// of random negative definite sets. Only the choice of the sets is random:
// whether one is definite is decided exactly.
//
// If ctx ends first, Estimate returns the context's error. If enough replicates
// were finished by then, it returns their estimation as well. A deadline that passes
// after the first pass over the matrix leaves at least the exact sizes and the bounds.
func Estimate(ctx context.Context, m Matrix, opts EstimateOptions) (_ *Estimation, err error) {
	start := time.Now()
	if err := opts.check(); err != nil {
		return nil, err
	}
	defer halt.Catch(&err)
	sampler := newSampler(ctx, m, opts.Seed, Options{Threads: opts.Threads})
	if opts.Progress == nil {
		opts.Progress = func(float64) {}
	}
	sampling, cancel := context.WithCancel(ctx)
	defer cancel()
	limit := cmp.Or(opts.Time, 10*time.Second)
	if opts.Samples == 0 {
		sampling, cancel = context.WithDeadline(sampling, duration.Deadline(start, limit))
		defer cancel()
	}
	search := make(chan sample.Witness, 1)
	go func() { search <- sampler.Search(sampling) }()

	// Each step fails only when its context ends, and leaves what it has found.
	var tally *sample.Tally
	curves, pairs := sampler.Small()
	size, err := sampler.Prepare(sampling)
	switch {
	case err != nil || int64(size) == curves:
		cancel()
	case opts.Samples > 0:
		tally, err = sampler.Fixed(sampling, opts.Samples, opts.Progress)
	default:
		tally, err = sampler.Timed(sampling, limit-time.Since(start), opts.Progress)
	}
	witness := <-search
	if errors.Is(err, ErrLongLinks) {
		return nil, err
	}
	if err != nil {
		if err = ctx.Err(); errors.Is(err, context.Canceled) && tally == nil {
			return nil, err
		}
	}
	e := &Estimation{Seed: opts.Seed, LargestFound: max(size, witness.Size, int(min(curves, 1)+min(max(pairs, 0), 1)))}
	if tally == nil {
		e.fromBounds(curves, pairs)
	} else {
		e.fromTally(tally, witness)
	}
	e.Total = e.AtLeast[0]
	return e, err
}

func newSampler(ctx context.Context, m Matrix, seed uint64, opts Options) *sample.Sampler {
	if c, ok := unformed(m); ok {
		return c.sampler(ctx, seed, opts)
	}
	m = formed(ctx, m)
	checkSymmetry(ctx, m, func(*big.Rat) {})
	return sample.New(ctx, m, seed, opts.workers())
}

func (o EstimateOptions) check() error {
	switch {
	case o.Samples < 0 || o.Samples == 1:
		return fmt.Errorf("count: a standard error needs at least 2 samples, not %d", o.Samples)
	case o.Time < 0:
		return fmt.Errorf("count: the time %v is negative", o.Time)
	case o.Samples > 0 && o.Time > 0:
		return errors.New("count: an estimate takes a number of samples or a time, not both")
	}
	return Options{Threads: o.Threads}.check()
}
