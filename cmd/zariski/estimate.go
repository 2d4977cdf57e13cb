package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline"
)

func init() { register(estimateCommand) }

func estimateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "estimate INPUT",
		Short: "Estimate the number of chambers, with standard errors",
		Long: `Estimate the number of Zariski chambers, in total and by size, without bias,
from random negative definite sets. The truth lies within two standard errors
about 95 times in 100, except where a number is marked unreliable. The seed and
the number of samples in the output repeat it exactly.`,
		Example: `  zariski estimate fermat-5
  zariski estimate octahedral-6 --time 1m --json
  zariski estimate schur --seed 7 --samples 100000`,
	}
	in, out := addInput(cmd), addFormat(cmd, report.Formats()...)
	var opts count.EstimateOptions
	var samples int
	cmd.Flags().Uint64Var(&opts.Seed, "seed", 0, "the `number` that selects the random sets")
	addSpan(cmd, &opts.Time, "time", "sample for about this `time` (default 10s)")
	addNumber(cmd, &samples, "samples", 2, math.MaxInt, "grow `N` random sets, in place of --time")
	addNumber(cmd, &opts.Threads, "threads", 0, mostThreads, "use `N` threads (default: one for each core)")

	cmd.RunE = withJob(in, out, func(job session, format string) error {
		if samples > 0 && opts.Time > 0 {
			return errors.New("give --samples or --time, not both")
		}
		opts.Samples = int64(samples)
		counts, err := job.Estimate(cmd.Context(), opts)
		if counts == nil {
			return err
		}
		r := &report.Report{Results: pipeline.Results{Counts: counts}}
		if e := counts.Estimate; e.Total.StandardError.Sign() != 0 {
			r.Notes = []string{fmt.Sprintf("Supports of more than %d curves were not met, but may exist. "+
				"A number marked unreliable rests on too few of the %d replicates, and is more often too low than too high.",
				len(counts.BySize)+len(e.Further)-1, e.Replicates)}
		}
		return errors.Join(err, job.write(r, format))
	})
	return cmd
}
