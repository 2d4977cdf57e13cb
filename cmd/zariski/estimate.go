package main

import (
	"context"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline"
)

func estimateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "estimate INPUT",
		Short: "Estimate the number of chambers, with standard errors",
		Long: `Estimate the number of Zariski chambers, in total and by size, without bias,
from random negative definite sets. The seed and the number of samples in the
output repeat it exactly.

The error bar covers the chance in the sampling: the truth lies within two
standard errors about 95 times in 100. It cannot cover a family of supports that
no sample met. So a separate search looks for large supports, whose subsets give
proved lower bounds. A number is marked unreliable if its error is above a tenth
of it, if it has few samples, or if the sampling contradicts the bounds; the
total also if the sampling missed a size that exists. Size 1 is exact, and as a
rule size 2.`,
		Example: `  zariski estimate fermat-5   # takes 10 s
  zariski estimate octahedral-6 --time 1m --json   # takes a minute
  zariski estimate schur --seed 7 --samples 10000`,
	}
	in, out := addInput(cmd), addFormat(cmd, report.Formats()...)
	var opts count.EstimateOptions
	var samples int
	cmd.Flags().Uint64Var(&opts.Seed, "seed", 0, "the `number` that selects the random sets")
	addSpan(cmd, &opts.Time, "time", "sample for about this `time` (default 10s)")
	addNumber(cmd, &samples, "samples", 2, math.MaxInt, "grow `N` random sets, in place of --time")
	addNumber(cmd, &opts.Threads, "threads", 0, mostThreads, "use `N` threads (default: one for each core)")

	cmd.RunE = withTask(in, out, &opts.Time, func(ctx context.Context, job *watched) (*report.Report, error) {
		if samples > 0 && opts.Time > 0 {
			return nil, errors.New("give --samples or --time, not both")
		}
		if job.unlisted() {
			return job.report(pipeline.Results{}), nil
		}
		opts.Samples, opts.Time = int64(samples), job.budget
		counts, err := job.Estimate(ctx, opts)
		if counts == nil {
			return nil, err
		}
		if counts.Estimate == nil {
			err = stopped(errors.New("no sample was finished: give more time"))
		}
		return job.report(pipeline.Results{Counts: counts}), err
	})
	return cmd
}
