package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify INPUT",
		Short: "Check the claims of a config",
		Long: `Show each claim of a config as stated and as computed, with a verdict. Only what
the claims need is computed. The exit code is 1 if a claim is false, 3 if one
is left unchecked, and 2 if there is none.`,
		Example: `  zariski verify schur
  zariski verify schur --curve-degree 2
  zariski verify my-surface.yaml --json`,
	}
	in, out, how := addInput(cmd), addFormat(cmd, report.Formats()...), addCountFlags(cmd)
	limit := addBudget(cmd, "the `time` for all stages (default: the config's, or none)")
	in.addAll(cmd, "confirmed", "false", "unchecked")
	cmd.RunE = withTask(in, out, limit, func(ctx context.Context, job *watched) (*report.Report, error) {
		job.fallBackOn(new(report.Report))
		r, err := job.Verify(ctx, pipeline.Options{Count: how.options(0), Budget: job.budget})
		if r == nil {
			return nil, err
		}
		if r.Counts != nil && r.Counts.Caveats != nil {
			r.Notes = append(r.Notes, "The count was past its budget. Its time: "+report.FullCountTime(r.Counts)+".")
		}
		shown := pipeline.Results{Claims: r.Claims, Source: r.Source, NotReached: r.NotReached, Notes: r.Notes}
		return job.report(shown), errors.Join(verdict(r), err)
	})
	return cmd
}

// verdict returns the error that stands for the claims, or nil if all are confirmed.
func verdict(r *pipeline.Results) error {
	var wrong []string
	for _, o := range r.Claims {
		if o.Verdict == pipeline.False {
			wrong = append(wrong, fmt.Sprintf("%s: false: stated %s, computed %s", o.Place, o.Stated, o.Computed))
		}
	}
	if len(wrong) > 0 {
		return exitError{exitFalse, errors.New(strings.Join(wrong, "\n"))}
	}
	if n := r.Tally(pipeline.Unchecked); n > 0 {
		return stopped(fmt.Errorf("%d of %d claims unchecked", n, len(r.Claims)))
	}
	return nil
}
