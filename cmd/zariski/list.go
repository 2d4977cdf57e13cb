package main

import (
	"errors"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/count"
)

func listCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "list INPUT",
		Short: "List the supports of the chambers",
		Long: `List the supports of the Zariski chambers, one a line, with the ADE type where
the curves are (−2)-curves. The empty support is that of the nef chamber. The
formats json and jsonl both give JSON Lines.`,
		Example: `  zariski list delpezzo-3
  zariski list schur --size 19 --json
  zariski list schur --maximal --orbits --limit 20`,
	}
	in, out := addInput(cmd), addFormat(cmd, report.Text, report.JSON, "jsonl")
	var opts count.ListOptions
	var limit int
	addNumber(cmd, &opts.MinSize, "size", 0, mostCurves, "list only the supports of exactly `K` curves")
	maxSize := addMaxSize(cmd, "list", 0)
	cmd.MarkFlagsMutuallyExclusive("size", "max-size")
	addNumber(cmd, &limit, "limit", 0, math.MaxInt, "stop after `N` supports")
	cmd.Flags().BoolVar(&opts.Maximal, "maximal", false, "list only the supports to which no curve can be added")
	cmd.Flags().BoolVar(&opts.Orbits, "orbits", false, "list one support of each orbit, with the orbit's size")

	cmd.RunE = withJob(in, out, func(job session, format string) error {
		m, err := job.Matrix(cmd.Context())
		if err != nil || cmd.Flags().Changed("limit") && limit == 0 {
			return err
		}
		job.noteAssumption()
		largest := math.MaxInt
		if cmd.Flags().Changed("size") || cmd.Flags().Changed("max-size") {
			largest = max(opts.MinSize, *maxSize)
			opts.MaxSize = max(largest, 1) // to the library, 0 means no limit
		}
		// On a terminal or in a pager, the supports are their own progress.
		if info, err := os.Stdout.Stat(); err == nil && info.Mode().IsRegular() {
			defer job.log.Begin("listing")()
		}
		w := report.NewSupportWriter(cmd.OutOrStdout(), m, format != report.Text)
		written := 0
		err = count.List(cmd.Context(), m, opts, func(s count.Support) bool {
			if len(s.Curves) > largest {
				return true
			}
			written++
			return w.Write(s) == nil && written != limit // Flush repeats an error of Write
		})
		return errors.Join(err, w.Flush())
	})
	return cmd
}
