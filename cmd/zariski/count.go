package main

import (
	"errors"
	"fmt"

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
  zariski count fermat-5 --max-size 6 --json
  zariski count quartic-32 --by-type --format latex
  zariski count fermat-5 --checkpoint quintic.state`,
	}
	in := addInput(cmd)
	out, how, long := addFormat(cmd, report.Formats()...), addCountFlags(cmd), addLongFlags(cmd, in)
	maxSize := addMaxSize(cmd, "count", 0)
	byType := cmd.Flags().Bool("by-type", false, "tabulate the chambers of (−2)-curves by ADE type")
	doubleCheck := cmd.Flags().Bool("double-check", false, "count again by another route, and compare")

	cmd.RunE = withJob(in, out, func(job session, format string) error {
		// To the library, size 0 means no limit. Count size 1, and drop it.
		onlyNef := *maxSize == 0 && cmd.Flags().Changed("max-size")
		if onlyNef {
			*maxSize = 1
			for _, other := range []string{"by-type", "checkpoint", "shard"} {
				if cmd.Flags().Changed(other) {
					return fmt.Errorf("--max-size 0 does not go with --%s", other)
				}
			}
		}
		opts := pipeline.CountOptions{Options: how.options(*maxSize), ByType: *byType, DoubleCheck: *doubleCheck}
		if err := long.apply(&opts, format); err != nil {
			return err
		}
		ctx := cmd.Context()
		m, err := job.Matrix(ctx)
		if err != nil {
			return err
		}
		job.log.WarnIfLong(`"zariski estimate" takes seconds, --max-size counts the small supports, ` +
			`--checkpoint lets a count resume, and "zariski slurm" spreads it over a cluster.`)
		defer job.log.WarnIfVast(ctx, m, *maxSize)()

		if opts.Shard.Of > 0 {
			data, err := job.CountShard(ctx, opts)
			return long.explain(emit(cmd, data, err))
		}
		counts, err := job.Count(ctx, opts)
		if counts == nil {
			return long.explain(err)
		}
		if onlyNef && len(counts.BySize) > 1 {
			counts.BySize, counts.Complete = counts.BySize[:1], false
		}
		return errors.Join(err, job.write(pipeline.Results{Counts: counts}, format))
	})
	return cmd
}
