package main

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func countCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "count INPUT",
		Short: "Count the Zariski chambers exactly",
		Long: `Count the Zariski chambers that the curves support: the negative definite
principal submatrices, by size, with the empty one for the nef chamber.`,
		Example: `  zariski count schur
  zariski count schur --select 1-16 --algorithm paper
  zariski count 'U + E8' --k3
  zariski count fermat-5 --max-size 6 --json
  zariski count quartic-32 --by-type --format latex
  zariski count fermat-5 --checkpoint quintic.state   # takes a minute`,
	}
	in := addInput(cmd)
	out, how, long := addFormat(cmd, report.Formats()...), addCountFlags(cmd), addLongFlags(cmd, in)
	maxSize := addMaxSize(cmd, "count", 0)
	byType := cmd.Flags().Bool("by-type", false, "tabulate the chambers of (−1)- and (−2)-curves by Dynkin type")
	doubleCheck := cmd.Flags().Bool("double-check", false, "count again by another route, and compare")

	search := addBudget(cmd, "with --k3, twice the `time` to search for all curves (default: the config's, or 1m)")
	in.addAll(cmd, "lines", "curves", "chambers", "by_size")
	var opts pipeline.CountOptions
	var onlyNef bool
	cmd.PreRunE = func(*cobra.Command, []string) error {
		in.Budget = *search
		// To the library, size 0 means no limit. Count size 1, and drop it.
		onlyNef = *maxSize == 0 && cmd.Flags().Changed("max-size")
		if onlyNef {
			*maxSize = 1
		}
		opts = pipeline.CountOptions{Options: how.options(*maxSize), ByType: *byType, DoubleCheck: *doubleCheck}
		format, err := out.chosen()
		return cmp.Or(err, refuseWith(cmd, onlyNef, "--max-size 0", "by-type", "checkpoint", "shard"),
			refuseWith(cmd, !in.K3, "a count without --k3", "budget"), long.apply(&opts, format))
	}
	run := withTask(in, out, new(time.Duration), func(ctx context.Context, job *watched) (*report.Report, error) {
		if job.unlisted() {
			return job.report(pipeline.Results{}), nil
		}
		m, err := job.Products(ctx)
		if err != nil {
			return nil, err
		}
		job.log.WarnIfLong(`"zariski estimate" takes seconds, --max-size counts the small supports, ` +
			`--checkpoint lets a count resume, and "zariski slurm" spreads it over a cluster.`)
		defer job.log.WarnIfVast(ctx, m, *maxSize)()

		if opts.Shard.Of > 0 {
			data, err := job.CountShard(ctx, opts)
			return nil, emit(cmd, data, err)
		}
		counts, err := job.Count(ctx, opts)
		if counts == nil {
			return nil, err
		}
		if onlyNef && len(counts.BySize) > 1 {
			counts.BySize, counts.Complete = counts.BySize[:1], false
		}
		return job.report(pipeline.Results{Counts: counts}), err
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return long.explain(run(cmd, args)) }
	return cmd
}
